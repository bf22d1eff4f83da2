package org.bernfem.schemes.internal.cells;

import java.util.List;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.toolkit.geometry.ReferenceCell;
import org.bernfem.toolkit.limiting.PositiveQuantities;
import org.bernfem.toolkit.space.BatchLayout;
import org.bernfem.toolkit.space.FaceMatching;
import org.bernfem.toolkit.space.Halo;
import org.bernfem.toolkit.space.TraceGather;

/**
 * A conservation law's discontinuous space on a rank's share of a mesh.
 *
 * @param positive what a physical state keeps positive, as functions of the law's symbolic state
 */
public record DiscreteSpace(
    Mesh mesh,
    ConservationLaw law,
    List<Quantity> positive,
    Boundaries boundaries,
    Ranks ranks,
    KernelCompiler compiler,
    BatchLayout layout,
    FaceMatching matching,
    TraceGather gather,
    Halo halo,
    int pointsPerDirection) {

  /** Lays out the space. It is collective. */
  public static DiscreteSpace of(
      Mesh mesh,
      ConservationLaw law,
      List<Quantity> positive,
      Boundaries boundaries,
      Function<Shape, Element> elements,
      KernelCompiler compiler,
      Ranks ranks) {
    BatchLayout layout = new BatchLayout(mesh, elements, compiler.lanes());
    FaceMatching matching = new FaceMatching(mesh, layout);
    TraceGather gather = new TraceGather(mesh, layout, matching);
    int degree =
        layout.groups().stream().mapToInt(group -> group.element().degree()).max().orElseThrow();
    double[] points = {ReferenceCell.pointsPerDirection(mesh, degree)};
    ranks.max(points);
    return new DiscreteSpace(
        mesh,
        law,
        positive,
        boundaries,
        ranks,
        compiler,
        layout,
        matching,
        gather,
        new Halo(mesh, layout, ranks),
        (int) points[0]);
  }

  /** The number of variables. */
  public int width() {
    return law.variables().size();
  }

  /** The values of the positive quantities. */
  public Vec positiveAt(State state) {
    return PositiveQuantities.at(law, positive, state);
  }
}
