package org.bernfem.core.internal.setup;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bernfem.api.Warnings;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.core.internal.adapt.Adapter;
import org.bernfem.core.internal.adapt.AdaptiveStepper;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.checkpoint.Checkpoints;
import org.bernfem.core.internal.parallel.Lockstep;
import org.bernfem.core.internal.run.SolveRecords;
import org.bernfem.core.internal.run.SteadyStepper;
import org.bernfem.core.internal.run.StepLimits;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.run.TimeSettings;
import org.bernfem.core.internal.run.TimeStepper;

/** Puts a run at its first state, or at a checkpoint. */
record Start(
    CheckedCase plan,
    Operator first,
    Optional<Adapter> adapter,
    Safeguards safeguards,
    Warnings warnings,
    Lockstep ranks,
    Mistakes mistakes) {
  /** Throws the mistakes so far, with those in the data and the integrator. */
  Stepper stepper(Optional<Checkpoints.Loaded> checkpoint, SolveRecords solves) {
    Course course = plan.course();
    mistakes.check(() -> course.check(first));
    Stepper stepper = checkpoint.map(loaded -> resumed(loaded, solves)).orElseGet(this::fresh);
    Origin origin =
        stepper.isSteady() ? Section.EQUATION.in(course.caseFile()).origin() : Origin.NOWHERE;
    return origin.blame(
        () -> {
          stepper.checkFirstStep();
          plan.further().note(stepper);
          return stepper;
        });
  }

  private Operator operator() {
    return adapter.map(Adapter::operator).orElse(first);
  }

  private Stepper fresh() {
    Function<Operator, double[]> projection = own -> plan.course().firstState(own, plan.mesh());
    Stepper stepper =
        stepperAt(
            () ->
                adapter
                    .map(own -> own.fit(projection, plan.course().time().orElseThrow().start()))
                    .orElseGet(() -> projection.apply(first)));
    plan.course().initial().ifPresent(initial -> initial.requirePhysical(stepper.survey()));
    safeguards.requireSound(stepper);
    return stepper;
  }

  private Stepper resumed(Checkpoints.Loaded checkpoint, SolveRecords solves) {
    CaseFile caseFile = plan.course().caseFile();
    mistakes.check(() -> Resumption.refuseChangedPast(caseFile));
    Resumption.warnOfChangedDefinitions(caseFile, warnings);
    adapter.ifPresent(Adapter::followMesh);
    int width = plan.equation().variables().size();
    Stepper stepper = stepperAt(() -> Resumption.state(operator(), checkpoint, width));
    checkpoint.memory().restore(Stepper.NAME, stepper::restore);
    checkpoint.memory().restore(SolveRecords.NAME, solves::restore);
    stepper.parts().forEach(checkpoint.memory()::restore);
    double[] rows = {plan.mesh().cellCount() == 0 ? 0 : checkpoint.coefficients().apply(0).length};
    ranks.max(rows);
    int statistics = plan.further().resume(checkpoint, stepper.field());
    if (rows[0] > width + statistics && stepper instanceof TimeStepper inTime) {
      inTime.restorePrevious(operator().restore(checkpoint.rows(width, 2 * width)));
    }
    plan.course()
        .time()
        .ifPresent(time -> Resumption.requireEndAfter(stepper.time(), time, caseFile));
    return stepper;
  }

  private Stepper stepperAt(Supplier<double[]> source) {
    Optional<double[]> state = mistakes.attempt(source);
    mistakes.throwIfAny();
    Optional<TimeSettings> time = plan.course().time();

    if (time.isEmpty()) {
      return new SteadyStepper(
          (SteadyOperator) first, state.orElseThrow(), plan.equation().variables().size());
    }
    StepLimits limits = safeguards.limits(time.get(), operator());
    boolean hasChangingData = safeguards.hasChangingData(first);
    BiFunction<Operator, double[], TimeStepper> steppers =
        (operator, initial) -> {
          TimeStepper stepper =
              new TimeStepper(
                  ranks,
                  operator,
                  plan.devices().chosen(),
                  initial,
                  time.get(),
                  plan.output().keys().every(),
                  limits);
          if (hasChangingData) {
            stepper.followChangingData();
          }
          return stepper;
        };
    return adapter
        .<Stepper>map(
            own ->
                new AdaptiveStepper(
                    own,
                    state.orElseThrow(),
                    steppers,
                    plan.further(),
                    safeguards.lookout(),
                    plan.equation().variables().size() > 1))
        .orElseGet(() -> steppers.apply(first, state.orElseThrow()));
  }
}
