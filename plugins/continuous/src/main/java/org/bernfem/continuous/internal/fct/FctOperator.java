package org.bernfem.continuous.internal.fct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.ImplicitOperator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.GradientRecovery;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.GalerkinSurvey;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.toolkit.internal.linear.Sweeps;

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
  private final Runnable highOrder;
  private final Predictor predictor;
  private final Optional<Corrector> corrector;
  private final FieldArray stepStart = new FieldArray(0);
  private final FieldArray stepResult = new FieldArray(0);

  FctOperator(
      GalerkinPasses passes,
      Continuity continuity,
      Vec velocity,
      FctScheme.Settings settings,
      List<ElementLimiter> limiters,
      SolveLog log) {
    super(passes, /* keepsRange= */ true, Optional.of(continuity));
    int dimension = passes.space().mesh().dimension();
    double stiffness =
        GradientRecovery.stiffness(settings.stabilisation(), settings.degree(), dimension);
    survey = new GalerkinSurvey(passes, stiffness);
    this.passes = passes;
    this.log = log;
    sweeps =
        new Sweeps(
            settings.tolerance(),
            MOST_STAGE_ITERATIONS,
            "its fixed-point iteration needs a smaller step");
    fieldLength = passes.newField(1).length;
    highOrder =
        new HighOrderStage(passes, velocity, passes.newField(1))
            .compile(continuity, settings, !Contributions.areDroppedBy(limiters));
    predictor = new Predictor(passes, continuity, velocity, settings);
    corrector =
        limiters.isEmpty()
            ? Optional.empty()
            : Optional.of(new Corrector(passes, continuity, predictor, settings, limiters));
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
  public Survey survey(double time, FieldArray state) {
    return survey.measure(time, state);
  }

  @Override
  protected double takeStage() {
    highOrder.run();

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
      stepStart.show(start);
      stepResult.show(result);
      passes.enter(time, stepStart, 1, stepSize, stepStart, 0, stepResult);
      log.record("predictor", predictor.solve(time, stepSize));
      corrector.get().run();
      average(result);
    }
    StepSums.clear(result);
  }
}
