package org.bernfem.reproduce.solutions;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.plain.Node;
import org.bernfem.reproduce.plain.Sample;

/** The extremes of a solution's first variable, other than those of its coefficients. */
final class Extremes {
  private Extremes() {}

  /** {@code peak_x}, where the greatest coefficient is. */
  static Map<String, Double> ofPeak(Run run) {
    Node peak =
        Collections.max(
            Node.allOf(run.mesh(), run.field()), Comparator.comparingDouble(node -> node.value(0)));
    return Map.of("peak_x", peak.position()[0]);
  }

  /** The {@code least} and the {@code greatest} value at p + 2 points a direction. */
  static Map<String, Double> ofValues(Run run) {
    DoubleSummaryStatistics range =
        Sample.allOf(run.mesh(), run.field(), 2).stream()
            .mapToDouble(Sample::value)
            .summaryStatistics();
    return Map.of("least", range.getMin(), "greatest", range.getMax());
  }

  /**
   * {@code average_min} and {@code average_max}, and of the plotted field {@code plotted_min},
   * {@code plotted_max} and {@code plotted_integral}.
   */
  static Map<String, Double> ofAverages(Run run) {
    DoubleSummaryStatistics averages =
        Arrays.stream(Fields.averages(run.mesh(), run.field())).summaryStatistics();
    List<Node> plotted = Node.allOf(run.mesh(), run.operator().plottedField(run.state()));
    DoubleSummaryStatistics range =
        plotted.stream().mapToDouble(node -> node.value(0)).summaryStatistics();
    return Map.of(
        "average_min", averages.getMin(),
        "average_max", averages.getMax(),
        "plotted_min", range.getMin(),
        "plotted_max", range.getMax(),
        "plotted_integral",
            plotted.stream().mapToDouble(node -> node.mass() * node.value(0)).sum());
  }
}
