package org.bernfem.schemes.internal.conservation.cgfct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.scheme.ImplicitOperator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.schemes.internal.conservation.shared.cells.BatchStep;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.Contributions;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.continuous.ContinuousTarget;
import org.bernfem.schemes.internal.conservation.shared.continuous.GradientRecovery;
import org.bernfem.schemes.internal.conservation.shared.continuous.Stabilisation;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinSurvey;
import org.bernfem.schemes.internal.conservation.shared.operator.BatchOperator;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.shared.Sweeps;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.FaceLayout;

/**
 * The operator of {@code cg-fct}. Its stages are unlimited, and each whole step is then corrected.
 */
final class FctOperator extends BatchOperator implements ImplicitOperator {
  private static final int MOST_STAGE_ITERATIONS = 200;

  private final GalerkinPasses passes;
  private final GalerkinSurvey survey;
  private final Sweeps sweeps;
  private final SolveLog log;
  private final int fieldLength;
  private final Runnable target;
  private final FieldPass stagePass;
  private final Predictor predictor;
  private final Optional<Corrector> corrector;

  FctOperator(
      GalerkinPasses passes,
      Continuity continuity,
      Vec velocity,
      FctScheme.Settings settings,
      List<ElementLimiter> limiters,
      SolveLog log) {
    super(passes, /* keepsRange= */ true, Optional.of(continuity));
    int dimension = passes.space().mesh().dimension();
    survey =
        new GalerkinSurvey(
            passes,
            GradientRecovery.stiffness(settings.stabilisation(), settings.degree(), dimension));
    this.passes = passes;
    this.log = log;
    sweeps =
        new Sweeps(
            settings.tolerance(),
            MOST_STAGE_ITERATIONS,
            "its fixed-point iteration needs a smaller step");
    double[] shares = passes.newField(1);
    fieldLength = shares.length;
    target =
        Contributions.areDroppedBy(limiters)
            ? () -> {}
            : target(continuity, velocity, settings, shares);
    stagePass = FieldPass.withGhosts(passes, pass -> writeStage(pass, velocity, shares));
    predictor = new Predictor(passes, continuity, velocity, settings);
    corrector =
        limiters.isEmpty()
            ? Optional.empty()
            : Optional.of(new Corrector(passes, continuity, predictor, settings, limiters));
    passes.compile();
  }

  private Runnable target(
      Continuity continuity, Vec velocity, FctScheme.Settings settings, double[] shares) {
    ContinuousTarget rate = new ContinuousTarget(passes, continuity, passes.ownRates(), shares);
    double weight = settings.stabilisation();
    Stabilisation stabilisation;
    if (weight == 0) {
      stabilisation = Stabilisation.NONE;
    } else if (settings.dissipation() == FctScheme.Dissipation.GRADIENT) {
      stabilisation =
          new GradientRecovery(
              passes, continuity, rate.loads(), weight, Optional.empty(), Optional.empty());
    } else {
      stabilisation =
          new StreamlineDiffusion(
              passes, rate, velocity, weight, settings.dissipation() == FctScheme.Dissipation.SUPG);
    }
    return () -> rate.compute(stabilisation);
  }

  /** Without its fluxes through inner faces, a cell's transport sums to what leaves the domain. */
  private void writeStage(FieldPass.Draft pass, Vec velocity, double[] shares) {
    CellProgram cells = pass.cells();
    FaceLayout faces = cells.reference().faces();
    GalerkinKernels kernels = passes.kernels(pass);
    Region entering = prepareFluxes(pass, kernels, velocity);
    Region terms = cells.scratch(2);
    terms.clear(pass.routine(), cells.nodeCount());
    Loop loop = pass.routine().loop("face terms", faces.nodeCount());
    Expr isBoundary = pass.boundaryFaces().get(loop, faces::faceOfNode);
    Expr inflow = entering.read(loop).get(0);
    terms
        .at(loop, faces::cellNode)
        .add(
            0,
            Vec.choose(
                isBoundary,
                Vec.of(inflow.negated(), inflow),
                Vec.of(kernels.galerkin().faceMoments(loop).get(0), Expr.ZERO)));

    Loop nodes = pass.overNodes("stage");
    Vec rate = pass.field(shares, 1).read(nodes);
    Vec own = terms.read(nodes);
    cells.result().each(nodes).set(0, cells.stageResult(nodes, Expr.ONE, rate));
    addTo(
        StepSums.TRANSPORT,
        pass,
        nodes,
        rate.get(0).times(cells.geometry().lumpedMass(nodes)).plus(own.get(0)));
    addTo(StepSums.INFLOW, pass, nodes, own.get(1));
  }

  /** Has each batch's face moments computed, and returns those of what flows in. */
  private static Region prepareFluxes(FieldPass.Draft pass, GalerkinKernels kernels, Vec velocity) {
    CellProgram cells = pass.cells();
    Routine routine = cells.program().routine();
    Region atPoints = cells.scratch(1);
    Region moments = cells.scratch(1);
    Loop loop = routine.loop("inflow", cells.reference().faces().pointCount());
    Place place = cells.places().facePoint(loop, point -> point);
    Expr speed =
        place.evaluate(velocity).dot(cells.geometry().facePoint(loop, point -> point).vector());
    atPoints
        .each(loop)
        .set(0, kernels.faces().outerPoints().read(loop).times(speed.negated().max(0)));
    BatchStep turnBack = kernels.faces().appendMoments(routine, atPoints, moments);
    pass.first(
        (frame, batch) -> {
          kernels.galerkin().evaluate(frame, batch);
          frame.run(routine);
          turnBack.run(frame, batch);
          kernels.galerkin().computeFluxes(frame, batch);
        });
    return moments;
  }

  private static void addTo(StepSums sum, FieldPass.Draft pass, Loop nodes, Expr term) {
    CellProgram cells = pass.cells();
    Vec from = sum.beside(pass, cells.state()).read(nodes);
    Vec other = sum.beside(pass, cells.other()).read(nodes);
    sum.beside(pass, cells.result())
        .each(nodes)
        .set(
            0,
            StageParameters.result(
                nodes.at(cells.parameters()), from, other, Expr.ONE, Vec.of(term)));
  }

  @Override
  public double[] newState() {
    return new double[StepSums.stateLength(fieldLength)];
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    return Arrays.copyOf(
        super.project(formulas, time, projection), StepSums.stateLength(fieldLength));
  }

  /** Its bounds hold at any step, and with any integrator. */
  @Override
  public boolean isLimited() {
    return false;
  }

  @Override
  public Survey survey(double time, double[] state) {
    return survey.measure(time, state);
  }

  @Override
  protected double takeStage(double[] into) {
    target.run();
    stagePass.run();

    return Double.POSITIVE_INFINITY;
  }

  /** By fixed-point iteration, which needs a step that an explicit method could take too. */
  @Override
  public void solve(double time, double[] known, double rateWeight, double[] into) {
    double[] guess = newState();
    Convergence outcome =
        sweeps.run(
            () -> {
              System.arraycopy(into, 0, guess, 0, into.length);
              stage(time, guess, 0, rateWeight, known, 1, into);
              return relativeChange(guess, into);
            });
    log.record("stage", outcome);
  }

  private double relativeChange(double[] before, double[] after) {
    double[] sizes = new double[2];
    for (int k = 0; k < passes.space().layout().ownedLength(1); k++) {
      sizes[0] = Math.max(sizes[0], Math.abs(after[k] - before[k]));
      sizes[1] = Math.max(sizes[1], Math.abs(after[k]));
    }
    passes.space().ranks().max(sizes);
    return Sweeps.relative(sizes[0], sizes[1]);
  }

  @Override
  public void completeStep(double time, double stepSize, double[] start, double[] result) {
    if (corrector.isPresent()) {
      passes.enter(time, start, 1, stepSize, start, 0, result);
      log.record("predictor", predictor.solve(time, stepSize));
      corrector.get().run();
      average(result);
    }
    StepSums.clear(result);
  }
}
