package org.bernfem.reproduce.stages;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Deviations;
import org.bernfem.reproduce.plain.EulerStep;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Node;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * One Euler step of a scalar scheme, at its own bound, from random coefficients in [0, 1]. The
 * target is the case's own scheme, at the changed degree.
 *
 * <ul>
 *   <li>{@code step_bound}
 *   <li>{@code target_defect}: the distance from the target's step, beside that step's size
 *   <li>{@code cell_defect}: the greatest difference from the target in a cell's mean
 *   <li>{@code drift}: the relative change of the total
 *   <li>{@code overshoot}: how far a coefficient leaves the range of the cells at its point; it is
 *       negative if none reaches its bounds. Periodic images do not count.
 * </ul>
 */
final class RandomStep {
  /** Positions that agree to this are one point. It is no round number, so no node lies midway. */
  private static final double RESOLUTION = Math.PI * 1e-7;

  private RandomStep() {}

  static Map<String, Double> measure(Trial trial) {
    Predicate<String> keepsScheme =
        change -> !change.startsWith("scheme") || change.startsWith("scheme.degree=");
    try (Run run = trial.simulation().open();
        Run target = trial.simulation(keepsScheme).open()) {
      double[] state = randomState(run);
      double step = EulerStep.bound(run, state);
      double[] result = EulerStep.take(run, state, step);
      List<Node> before = nodes(run, state);
      List<Node> after = nodes(run, result);
      Field aimed = target.operator().field(EulerStep.take(target, randomState(target), step));
      List<Node> aim = Node.allOf(target.mesh(), aimed);
      double[] means = Fields.averages(run.mesh(), run.operator().field(result));
      double[] defects = Dense.plus(means, -1, Fields.averages(target.mesh(), aimed));
      return Map.of(
          "step_bound",
          step,
          "target_defect",
          distance(after, aim) / distance(before, aim),
          "cell_defect",
          Deviations.largest(defects),
          "drift",
          EulerStep.total(run, result) / EulerStep.total(run, state) - 1,
          "overshoot",
          overshoot(before, after));
    }
  }

  private static double[] randomState(Run run) {
    Field shape = run.field();
    IntFunction<double[]> row =
        cell -> new SplittableRandom(cell).doubles(shape.element(cell).size()).toArray();
    return run.operator().restore(cell -> new double[][] {row.apply(cell)});
  }

  private static List<Node> nodes(Run run, double[] state) {
    return Node.allOf(run.mesh(), run.operator().field(state));
  }

  private static double distance(List<Node> first, List<Node> second) {
    return IntStream.range(0, first.size())
        .mapToDouble(k -> Math.abs(first.get(k).value(0) - second.get(k).value(0)))
        .max()
        .orElseThrow();
  }

  private static double overshoot(List<Node> before, List<Node> after) {
    Map<Integer, DoubleSummaryStatistics> ofCell =
        before.stream()
            .collect(
                Collectors.groupingBy(
                    Node::cell, Collectors.summarizingDouble(node -> node.value(0))));
    Map<List<Long>, DoubleSummaryStatistics> ofPoint = new HashMap<>();
    for (Node node : before) {
      ofPoint
          .computeIfAbsent(point(node), absent -> new DoubleSummaryStatistics())
          .combine(Objects.requireNonNull(ofCell.get(node.cell())));
    }
    double overshoot = Double.NEGATIVE_INFINITY;
    for (Node node : after) {
      DoubleSummaryStatistics range = Objects.requireNonNull(ofPoint.get(point(node)));
      overshoot = Math.max(overshoot, StageInequalities.beyond(range, node.value(0)));
    }
    return overshoot;
  }

  private static List<Long> point(Node node) {
    return Arrays.stream(node.position()).mapToObj(x -> Math.round(x / RESOLUTION)).toList();
  }
}
