package org.bernfem.core.internal.checks;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.Warnings;
import org.bernfem.api.scheme.Operator;
import org.bernfem.core.internal.run.Stepper;

/** Doubts implicit steps of a given size in which the solution changes by much of itself. */
public final class LongStepCheck implements Check {
  private static final double DOUBTFUL = 0.5;

  /** A smaller variable, relative to the largest, may be round-off. */
  private static final double ROUND_OFF = 1e-9;

  private final Operator operator;
  private final List<String> unknowns;
  private final Warnings warnings;
  private final double[] changes;
  private double[] sizes = {};
  private double[] before = {};

  public LongStepCheck(Operator operator, List<String> unknowns, Warnings warnings) {
    this.operator = operator;
    this.unknowns = unknowns;
    this.warnings = warnings;
    changes = new double[unknowns.size()];
  }

  @Override
  public void atStart(Stepper stepper) {
    before = stepper.state().clone();
    sizes = operator.magnitudes(stepper.time(), before, changes.length);
  }

  @Override
  public void afterStep(Stepper stepper) {
    double[] state = stepper.state();
    Arrays.setAll(before, k -> state[k] - before[k]);
    double[] change = operator.magnitudes(stepper.time(), before, changes.length);
    double[] size = operator.magnitudes(stepper.time(), state, changes.length);
    Arrays.setAll(changes, k -> Math.max(changes[k], change[k]));
    Arrays.setAll(sizes, k -> Math.max(sizes[k], size[k]));
    System.arraycopy(state, 0, before, 0, state.length);
  }

  @Override
  public void atEnd(Stepper stepper) {
    IntStream.range(0, changes.length)
        .filter(k -> changes[k] > DOUBTFUL * sizes[k] && sizes[k] > ROUND_OFF * Doubles.max(sizes))
        .findFirst()
        .ifPresent(
            k ->
                warnings.add(
                    "One step changes %s by %d%% of its size, so the steps are too long to follow it; remove cfl or step from [time], and they are chosen by their error"
                        .formatted(unknowns.get(k), Math.round(100 * changes[k] / sizes[k]))));
  }
}
