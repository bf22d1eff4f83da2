package org.bernfem.dg.internal.rate;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.Normals;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.DiffusiveFluxes;
import org.bernfem.dg.internal.gradient.DiffusionTerm;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.internal.linear.Dense;

/** The diffusive fluxes through the boundary as the scheme takes them, with its penalty. */
public final class WallFluxes implements DiffusiveFluxes {
  private final DiscreteSpace space;

  /** At each face node, the flux's integral against that node's function. */
  private final CellValues moments;

  /** Computes those of a state. It is collective. */
  public WallFluxes(GalerkinPasses passes, double time, FieldArray state) {
    space = passes.space();
    moments = DiffusionTerm.sharedBy(space);
    IntPredicate atBoundary =
        passes
            .programs()
            .get(0)
            .batchesWith(IntStream.range(0, space.mesh().cellCount()).filter(space::isAtBoundary));
    Runnable pass = passes.compile(passes.overThose("wall fluxes", atBoundary, this::integrating));
    passes.enter(time, state);
    passes.takeFirstPass();
    pass.run();
  }

  private Step integrating(GalerkinKernels group) {
    CellProgram cells = group.cells();
    FaceLayout faces = cells.reference().faces();
    Region atPoints = cells.scratch(cells.width());
    Region atNodes = cells.scratch(cells.width());
    Routine routine = cells.program().routine();
    Loop points = routine.loop("wall fluxes", faces.pointCount());
    atPoints
        .each(points)
        .set(0, group.pairs().lawTerms().sum(term -> term.scaledFaceFlux(points)).orElseThrow());
    Step completion = group.faces().appendMoments(routine, atPoints, atNodes);
    Routine storing = cells.program().routine();
    Loop nodes = storing.loop("wall moments", faces.nodeCount());
    new Region(moments.in(cells).buffer(), 0, cells.width())
        .each(nodes)
        .set(0, atNodes.read(nodes));
    return Step.inTurn(
        group.galerkin().evaluate(),
        group.galerkin().computeFluxes(),
        Step.of(routine),
        completion,
        Step.of(storing));
  }

  @Override
  public double[] at(int cell, int face, double[] point) {
    Element element = space.layout().element(cell);
    Element onFace = element.face(face);
    double[] reference = element.shape().facePoint(face, point);
    double area =
        Dense.norm(Normals.at(space.mesh(), cell, face, reference))
            * (Rings.of(space.law()) ? Rings.circumference(space.mesh().map(cell), reference) : 1);
    int first = IntStream.range(0, face).map(before -> element.face(before).size()).sum();
    double[] weights = onFace.inverseMass().apply(onFace.values(point));
    double[] numbers = moments.field().read();
    return Dense.vector(
        space.width(),
        variable ->
            area == 0
                ? 0
                : Dense.dot(
                        weights,
                        Dense.vector(
                            weights.length,
                            k ->
                                numbers[
                                    moments.index(cell, (first + k) * space.width() + variable)]))
                    / area);
  }
}
