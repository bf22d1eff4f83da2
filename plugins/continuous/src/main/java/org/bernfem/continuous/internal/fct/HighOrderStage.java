package org.bernfem.continuous.internal.fct;

import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.ContinuousTarget;
import org.bernfem.continuous.internal.galerkin.GradientRecovery;
import org.bernfem.continuous.internal.galerkin.Stabilisation;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The unlimited stage of the stabilised Galerkin scheme, which also adds to the {@link StepSums}.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record HighOrderStage(GalerkinPasses passes, Vec velocity, double[] shares) {
  /**
   * Compiles the stage.
   *
   * @param needsTarget false if the limiters will leave nothing of it
   */
  Runnable compile(Continuity continuity, FctScheme.Settings settings, boolean needsTarget) {
    Steps steps = new Steps();
    if (needsTarget) {
      ContinuousTarget target = new ContinuousTarget(passes, continuity, passes.ownRates(), shares);
      Stabilisation stabilisation = stabilisation(continuity, target, settings);
      steps.add(() -> target.compute(stabilisation));
    }
    steps.add(FieldPass.withGhosts(passes, this::writeStage));
    return steps;
  }

  private Stabilisation stabilisation(
      Continuity continuity, ContinuousTarget target, FctScheme.Settings settings) {
    double weight = settings.stabilisation();
    if (weight == 0) {
      return Stabilisation.NONE;
    }
    return switch (settings.dissipation()) {
      case GRADIENT ->
          new GradientRecovery(
              passes, continuity, target.loads(), weight, Optional.empty(), Optional.empty());
      case STREAMLINE ->
          new StreamlineDiffusion(passes, target, velocity, weight, /* isConsistent= */ false);
      case SUPG ->
          new StreamlineDiffusion(passes, target, velocity, weight, /* isConsistent= */ true);
    };
  }

  /** Without its fluxes through inner faces, a cell's transport sums to what leaves the domain. */
  private void writeStage(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    FaceLayout faces = cells.reference().faces();
    GalerkinKernels kernels = passes.kernels(pass);
    Region entering = prepareFluxes(pass, kernels);
    Region terms = cells.scratch(2);
    terms.clear(pass.routine(), cells.nodeCount());
    Loop loop = pass.routine().loop("face terms", faces.nodeCount());
    Expr isBoundary = pass.boundaryFaces().get(loop, faces::faceOfNode);
    Expr inflow = entering.read(loop).get(0);
    Vec inside = Vec.of(kernels.galerkin().faceMoments(loop).get(0), Expr.ZERO);
    Vec term = Vec.choose(isBoundary, Vec.of(inflow.negated(), inflow), inside);
    terms.at(loop, faces::cellNode).add(0, term);

    Loop nodes = pass.overNodes("stage");
    Vec rate = pass.field(shares, 1).read(nodes);
    Vec own = terms.read(nodes);
    cells.writeStage(nodes, Expr.ONE, rate);
    Expr transport = rate.get(0).times(cells.geometry().lumpedMass(nodes)).plus(own.get(0));
    addTo(StepSums.TRANSPORT, pass, nodes, transport);
    addTo(StepSums.INFLOW, pass, nodes, own.get(1));
  }

  /** Has each batch's face moments computed, and returns those of what flows in. */
  private Region prepareFluxes(FieldPass.Draft pass, GalerkinKernels kernels) {
    CellProgram cells = pass.cells();
    Routine routine = cells.program().routine();
    Region atPoints = cells.scratch(1);
    Region moments = cells.scratch(1);
    Loop loop = routine.loop("inflow", cells.reference().faces().pointCount());
    Place place = cells.places().facePoint(loop, point -> point);
    Expr speed =
        place.evaluate(velocity).dot(cells.geometry().facePoint(loop, point -> point).vector());
    Vec outer = kernels.faces().outerPoints().read(loop);
    atPoints.each(loop).set(0, outer.times(speed.negated().max(0)));
    Step turnBack = kernels.faces().appendMoments(routine, atPoints, moments);
    Step evaluation = kernels.galerkin().evaluate().then(routine).then(turnBack);
    pass.first(evaluation.then(kernels.galerkin().computeFluxes()));
    return moments;
  }

  private static void addTo(StepSums sum, FieldPass.Draft pass, Loop nodes, Expr term) {
    Vec from = sum.in(pass, StageParameters::state).read(nodes);
    Vec other = sum.in(pass, StageParameters::other).read(nodes);
    Loop.Cursor weights = nodes.at(pass.cells().parameters());
    Vec result = StageParameters.result(weights, from, other, Expr.ONE, Vec.of(term));
    sum.in(pass, StageParameters::result).each(nodes).set(0, result);
  }
}
