package org.bernfem.core.internal.run;

import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.core.internal.words.Words;

/** Replays a step that ended in a fault, to find the first state that was not physical. */
final class FaultSearch implements Stages {
  /** A fault and the time of its state. */
  record Finding(double time, Survey.Fault fault) {
    /** The failure of a step, with what a user may try. */
    ComputationException failure(long step, Operator operator) {
      String advice =
          operator instanceof WeakFormOperator || operator instanceof SteppingOperator
              ? "try a smaller step"
              : operator.isLimited()
                  ? "check the boundary data and sources, and try a smaller step or limiters that keep this quantity in bounds"
                  : "no limiter acts, and a coefficient can leave the physical range before any value does: try scheme.limiters, a smaller step or a finer mesh";
      return new ComputationException(
          "at t = %s, in step %s, %s; %s"
              .formatted(Words.number(time), step, Words.fault(fault), advice));
    }
  }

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
