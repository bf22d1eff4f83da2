package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.core.internal.checkpoint.Resumable;

/** Strang's splitting: half a step of a program's own, a step of the scheme, and another half. */
public final class Splitting implements Resumable {
  /** Its name in a checkpoint, which only tells that the run was split. */
  public static final String NAME = "split";

  /** A step that turns out shorter than this share of the expected one is taken anew. */
  private static final double LEAST_SHARE = 0.8;

  private final Substep substep;

  /** Gives a state that is not its argument, which it must not change. */
  public interface Substep {
    double[] advance(double[] state, double time, double duration);
  }

  public Splitting(Substep substep) {
    this.substep = substep;
  }

  /**
   * Fills the register of the result, which is then surveyed, and returns the step's size. The
   * register of the start ends as it began, also after a failure.
   */
  double take(StepSearch search, Registers registers, Clock clock, long number) {
    double[] start = registers.get(TimeIntegrator.START).clone();
    try {
      double expected = search.expected();
      while (true) {
        search.load(
            TimeIntegrator.START, substep.advance(start, clock.time(), expected / 2), clock.time());
        double step = search.take(number);
        if (step >= LEAST_SHARE * expected) {
          if (search.survey().fault().isEmpty()) {
            // The second half makes up for the small difference from the expected step.
            double[] result = registers.get(TimeIntegrator.RESULT).clone();
            search.load(
                TimeIntegrator.RESULT,
                substep.advance(result, clock.time() + expected / 2, step - expected / 2),
                clock.timeAfter(step));
          }
          return step;
        }
        expected = step;
      }
    } finally {
      System.arraycopy(start, 0, registers.get(TimeIntegrator.START), 0, start.length);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void save(DataOutput state) {}

  @Override
  public void restore(DataInput state) {}
}
