package org.bernfem.core.internal.run;

import java.util.Optional;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/** Replays a step that ended in a fault, to find the first state that was not physical. */
final class FaultSearch implements Stages {
  /** A fault and the time of its state. */
  record Finding(double time, Survey.Fault fault) {}

  private final Registers registers;
  private Optional<Finding> first = Optional.empty();

  private FaultSearch(Registers registers) {

    this.registers = registers;
  }

  /** The first fault among the step's inner states, if any has one. */
  static Optional<Finding> replay(
      Registers registers, TimeIntegrator integrator, double time, double step) {
    FaultSearch search = new FaultSearch(registers);
    integrator.step(search, time, step);
    return search.first;
  }

  /** Only what a stage reads is surveyed: other registers may hold partial sums, not states. */
  @Override
  public void stage(
      double time,
      int from,
      double fromWeight,
      double rateWeight,
      int other,
      double otherWeight,
      int into) {
    if (first.isEmpty()) {
      first = registers.survey(time, from).fault().map(fault -> new Finding(time, fault));
    }
    if (first.isEmpty()) {
      registers.stage(time, from, fromWeight, rateWeight, other, otherWeight, into);
    }
  }

  @Override
  public void combine(int one, double oneWeight, int other, double otherWeight, int into) {
    if (first.isEmpty()) {
      registers.combine(one, oneWeight, other, otherWeight, into);
    }
  }
}
