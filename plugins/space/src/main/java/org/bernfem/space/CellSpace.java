package org.bernfem.space;

import java.util.Optional;
import java.util.function.Consumer;
import org.bernfem.api.Warnings;
import org.bernfem.api.element.Elements;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.PlannedOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.geometry.Direction;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.FieldSurvey;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * The polynomials of a degree in each cell, for a conservation law. A scheme writes passes over the
 * cells, and gets an operator that runs on every shape, on any number of ranks and on any device.
 * All methods are collective.
 */
public final class CellSpace {
  private final DiscreteSpace space;
  private final Passes<Group> passes;

  /** What a scheme's constructor asks for, in one parameter. */
  public record Services(
      Mesh mesh,
      ConservationLaw law,
      Elements elements,
      Boundaries boundaries,
      Device device,
      Workers workers,
      Ranks ranks,
      Warnings warnings) {}

  private record Group(CellProgram cells, FaceStates faces) implements Passes.Kernels {}

  /** Lays the space out. A law with variables that a scheme must hold fixed is refused. */
  public CellSpace(Services given, int degree) {
    LawServices services =
        new LawServices(
            given.mesh(),
            given.law(),
            given.elements(),
            given.boundaries(),
            given.device(),
            given.workers(),
            given.ranks(),
            given.warnings());
    services.balance().refuse("of this plugin");
    space =
        DiscreteSpace.of(
            services, PositiveQuantities.of(given.law(), given.mesh().dimension()), degree);
    passes =
        new Passes<>(
            space.layout().groups().stream()
                .map(group -> new CellProgram(space, group, SparseGradient.SKEW_SYMMETRIC))
                .map(cells -> new Group(cells, new FaceStates(cells)))
                .toList());
  }

  /** A field of zeros with this many numbers at each node, for one pass to hand to the next. */
  public FieldArray newField(int width) {
    return new FieldArray(space.layout().length(width));
  }

  /** A pass over all cells. The writer is called once for each kind of cell. */
  public Plan pass(Consumer<CellKernel> writer) {
    return FieldPass.withGhosts(
            passes, draft -> writer.accept(new CellKernel(draft, passes.kernels(draft).faces())))
        .plan();
  }

  /**
   * The operator whose stage is a plan that ends in {@link CellKernel#writeStage}. It has no
   * limiters, and its steps are the stable ones of DG.
   */
  public PlannedOperator operator(Plan stage) {
    Runnable taking = passes.compile(stage);
    FieldSurvey fields = new FieldSurvey(passes);
    Maxima radius = new Maxima(passes, 1);
    Runnable surveying =
        passes.compile(
            passes
                .overAll(
                    "survey",
                    group ->
                        Step.inTurn(
                            fields.measuring(group.cells(), /* withTotals= */ true),
                            group.faces().gather(),
                            group.faces().patchNodes(),
                            measuring(group, radius)))
                .then(fields.reducing(radius)));
    return new BatchOperator(passes, /* keepsRange= */ false, Optional.empty()) {
      @Override
      protected double takeStage() {
        taking.run();
        return Double.POSITIVE_INFINITY;
      }

      @Override
      public boolean isLimited() {
        return false;
      }

      @Override
      public Survey survey(double time, FieldArray state) {
        passes.enter(time, state);
        surveying.run();
        return fields.conclude(time, state, Double.POSITIVE_INFINITY, Math.max(0, radius.get(0)));
      }
    };
  }

  /** The upwinding on the faces dominates the spectral radius. */
  private Step measuring(Group group, Maxima radius) {
    CellProgram cells = group.cells();
    FaceLayout faces = cells.reference().faces();
    Routine routine = cells.program().routine();
    Region total = cells.scratch(1);
    total.clear(routine, 1);
    Loop loop = routine.loop("face speeds", faces.nodeCount());
    State inner =
        new State(
            cells.state().read(loop, faces::cellNode), cells.places().node(loop, faces::cellNode));
    Direction gradient = cells.geometry().faceGradient(loop, node -> node);
    total
        .atFirst(loop)
        .add(
            0,
            space
                .law()
                .waveSpeed(
                    inner, group.faces().outerNodeState(loop, inner.place()), gradient.normal())
                .times(gradient.length()));
    Loop nodes = routine.loop("spectral radius", cells.nodeCount());
    radius.includeStrictly(
        cells,
        nodes,
        0,
        Vec.of(
            total
                .readFirst(nodes)
                .get(0)
                .times(cells.geometry().stiffness(nodes))
                .times(2)
                .plus(Sources.reactionRate(space.law(), cells.nodeState(nodes)))));
    return Step.of(routine);
  }
}
