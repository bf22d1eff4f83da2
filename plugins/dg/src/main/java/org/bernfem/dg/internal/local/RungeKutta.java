package org.bernfem.dg.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.toolkit.internal.linear.Dense;

/** What local steps must know of an integrator, found by following its stages with symbols. */
final class RungeKutta {
  /** The states of a step that give its cubic: those of the first three stages, and the result. */
  static final int KEPT_STATES = 4;

  private final TimeIntegrator integrator;

  /** For each stage, the factors of u, h u', h² u'' and h³ u''' in its state, for a linear L. */
  private final List<double[]> expansions = new ArrayList<>();

  /** The weight of each stage's rate in the result. */
  private final double[] weights;

  private RungeKutta(TimeIntegrator integrator) {
    this.integrator = integrator;
    // A register's factors, and then the weights of the rates in it.
    Map<Integer, double[]> registers = new HashMap<>();
    registers.put(TimeIntegrator.START, Dense.unit(KEPT_STATES, 0));
    integrator.step(
        new Stages() {
          @Override
          public void stage(
              double time,
              int from,
              double fromWeight,
              double rateWeight,
              int other,
              double otherWeight,
              int into) {
            double[] state = get(from, KEPT_STATES);
            expansions.add(state);
            double[] result = sum(from, fromWeight, other, otherWeight);
            for (int order = 1; order < KEPT_STATES; order++) {
              result[order] += rateWeight * state[order - 1];
            }
            result[result.length - 1] = rateWeight;
            registers.put(into, result);
          }

          @Override
          public void combine(
              int first, double firstWeight, int second, double secondWeight, int into) {
            registers.put(into, sum(first, firstWeight, second, secondWeight));
          }

          private double[] sum(int first, double firstWeight, int second, double secondWeight) {
            int length = KEPT_STATES + expansions.size();
            return Dense.plus(
                Dense.scaled(firstWeight, get(first, length)), secondWeight, get(second, length));
          }

          private double[] get(int register, int length) {
            return Arrays.copyOf(registers.getOrDefault(register, new double[0]), length);
          }
        },
        0,
        1);
    double[] result = Objects.requireNonNull(registers.get(TimeIntegrator.RESULT));
    weights = Arrays.copyOfRange(result, KEPT_STATES, KEPT_STATES + expansions.size());
  }

  /** Nothing, unless the method is explicit and its second and third stages reveal u' and u''. */
  static Optional<RungeKutta> of(TimeIntegrator integrator) {
    return Optional.of(integrator)
        .filter(own -> !(own instanceof WeakFormIntegrator))
        .map(RungeKutta::new)
        .filter(
            own ->
                own.stageCount() > 2 && own.expansions.get(1)[1] * own.expansions.get(2)[2] != 0);
  }

  TimeIntegrator integrator() {
    return integrator;
  }

  int stageCount() {
    return weights.length;
  }

  double weight(int stage) {
    return weights[stage];
  }

  /**
   * How a cell that took a whole step appears in a stage of the first or the second half step: as
   * if the method ran on the cubic in time through its kept states. The cubic's plain values would
   * cost an order (McCorquodale and Colella 2011).
   *
   * @return the weights of the later kept states' differences from the first, and then the stage's
   *     time as a share of the whole step
   */
  double[] inHalfStep(int half, int stage) {
    double[] first = Dense.scaled(1 / expansions.get(1)[1], Dense.unit(KEPT_STATES, 0));
    double[] second =
        Dense.scaled(
            1 / expansions.get(2)[2],
            Dense.plus(Dense.unit(KEPT_STATES, 1), -expansions.get(2)[1], first));
    double[] third =
        Dense.scaled(
            6, Dense.plus(Dense.plus(Dense.unit(KEPT_STATES, 2), -1, first), -0.5, second));
    double start = half / 2.0;
    double[] own = expansions.get(stage);
    double time = start + own[1] / 2;
    double[] result = Dense.scaled(time, first);
    Dense.addTo(result, start * start / 2 + start * own[1] / 2 + own[2] / 4, second);
    Dense.addTo(
        result,
        start * start * start / 6 + start * start * own[1] / 4 + start * own[2] / 4 + own[3] / 8,
        third);
    result[KEPT_STATES - 1] = time;
    return result;
  }
}
