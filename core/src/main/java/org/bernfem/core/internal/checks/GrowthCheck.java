package org.bernfem.core.internal.checks;

import java.util.Locale;
import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.Warnings;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;

/**
 * The last net: fails a run that grows far beyond what its data allow. Once the data have shown
 * their size, they can only add to the solution, and only a source multiplies it.
 */
public final class GrowthCheck implements Check {
  /** By then each variable has heard of the others. */
  private static final int FIRST_STEPS = 10;

  /** It leaves room for a flow that gathers everything in one cell. */
  private static final double MARGIN_OF_SCALAR = 1e7;

  /** It leaves room for variables in very different units too. */
  private static final double MARGIN_OF_SYSTEM = 1e12;

  /** Unseen data may have any size, but hardly this one. */
  private static final double HUGE = 1e12;

  private final int variables;
  private final double settlingTime;
  private final boolean reacts;
  private final Optional<Warnings> doubts;
  private double reference;
  private double referenceDuration;
  private double start;
  private double sourceExponent;
  private long steps;

  /**
   * Prepares the net.
   *
   * @param settlingTime that by which the data have had their extremes
   * @param reacts whether a source depends on the state
   * @param doubts present if moving data may yet arrive unseen, so that growth is only doubted
   */
  public GrowthCheck(
      int variables, double settlingTime, boolean reacts, Optional<Warnings> doubts) {
    this.doubts = doubts;
    this.reacts = reacts;
    this.variables = variables;
    this.settlingTime = settlingTime;
  }

  @Override
  public boolean reliesOnTheCase() {
    return true;
  }

  @Override
  public void atStart(Stepper stepper) {
    start = stepper.time();
    reference = size(stepper.survey());
  }

  @Override
  public void afterStep(Stepper stepper) {
    double size = size(stepper.survey());
    double duration = stepper.time() - start;
    if (++steps <= FIRST_STEPS
        || stepper.time() - stepper.stepSize() <= settlingTime
        || reference == 0) {
      reference = Math.max(reference, size);
      referenceDuration = duration;
      return;
    }
    double rate = stepper.survey().reactionRate();
    // A source that the survey does not measure may explain any growth.
    sourceExponent += reacts && rate == 0 ? Double.POSITIVE_INFINITY : rate * stepper.stepSize();
    double margin = variables == 1 ? MARGIN_OF_SCALAR : MARGIN_OF_SYSTEM;
    double sums = Math.pow(duration / referenceDuration, Math.min(variables, 2));
    boolean isBeyond = size > reference * margin * sums * Math.exp(sourceExponent);
    if (isBeyond && doubts.isPresent()) {
      if (size > HUGE) {
        doubts
            .get()
            .add(
                "The solution has grown by many orders of magnitude. Unless data that move explain that, the run is unstable; check the boundary conditions where waves enter, and the step");
      }
    } else if (isBeyond) {
      throw new ComputationException(
          String.format(
              Locale.ROOT,
              "at t = %s the solution has grown from %.3g to %.3g, beyond anything that its data allow. The run is unstable; check the boundary conditions where waves enter, the step, and that the equation is well posed",
              Words.number(stepper.time()),
              reference,
              size));
    }
  }

  private double size(Survey survey) {
    double size = 0;
    for (int variable = 0; variable < variables; variable++) {
      size = Math.max(size, Math.max(survey.max(variable), -survey.min(variable)));
    }
    return size;
  }
}
