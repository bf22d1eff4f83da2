package org.bernfem.reproduce.stages;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.plain.EulerStep;
import org.bernfem.reproduce.plain.Fields;
import org.bernfem.reproduce.trial.Trial;
import org.bernfem.space.internal.layout.VertexStars;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Takes {@code define.steps} steps of the SSP method of third order at the scheme's own bound, and
 * finds the most by which any of their Euler stages breaks an inequality. The case's limiters end
 * with {@code watch}. Cells at the boundary do not count for the bounds.
 *
 * <ul>
 *   <li>{@code face_excess}: Tadmor's condition
 *   <li>{@code average_overshoot}: a new average beyond the old ones around its vertices, and its
 *       own nodal values if the scheme has some
 *   <li>{@code vertex_overshoot}: a new value at a vertex beyond the new averages around it
 *   <li>{@code cell_excess}: for {@code dg-entropy}, see {@link CellEntropy}
 * </ul>
 */
final class StageInequalities {
  private final Run run;
  private final VertexStars stars;

  private final Optional<CellEntropy> cellEntropy;

  private double averageOvershoot = Double.NEGATIVE_INFINITY;
  private double vertexOvershoot = Double.NEGATIVE_INFINITY;

  private StageInequalities(Run run, Optional<CellEntropy> cellEntropy) {
    this.run = run;
    this.cellEntropy = cellEntropy;
    stars = new VertexStars(run.mesh());
  }

  static Map<String, Double> ofAverages(Trial trial) {
    return measure(trial, Optional.empty());
  }

  static Map<String, Double> withCellEntropy(Trial trial) {
    try (CellEntropy cells = new CellEntropy(trial)) {
      return measure(trial, Optional.of(cells));
    }
  }

  private static Map<String, Double> measure(Trial trial, Optional<CellEntropy> cells) {
    FaceWatch watch = new FaceWatch();
    try (Run run = trial.simulation().plugin(watch).open()) {
      StageInequalities stages = new StageInequalities(run, cells);
      double[] state = run.state();
      for (int left = trial.integer("define.steps"); left > 0; left--) {
        double step = EulerStep.bound(run, state);
        double[] first = stages.euler(state, step);
        double[] second = Dense.plus(Dense.scaled(0.75, state), 0.25, stages.euler(first, step));
        state = Dense.plus(Dense.scaled(1.0 / 3, state), 2.0 / 3, stages.euler(second, step));
      }
      Map<String, Double> quantities = new HashMap<>();
      quantities.put("face_excess", watch.greatestExcess());
      quantities.put("average_overshoot", stages.averageOvershoot);
      quantities.put("vertex_overshoot", stages.vertexOvershoot);
      cells.ifPresent(own -> quantities.put("cell_excess", own.greatestExcess()));
      return quantities;
    }
  }

  private double[] euler(double[] state, double step) {
    double[] result = EulerStep.take(run, state, step);
    cellEntropy.ifPresent(cells -> cells.check(state, step));
    Field stored = run.operator().storedField(state);
    Field next = run.operator().field(result);
    double[] before = Fields.averages(run.mesh(), run.operator().field(state));
    double[] after = Fields.averages(run.mesh(), next);
    for (int cell = 0; cell < after.length; cell++) {
      if (touchesBoundary(cell)) {
        continue;
      }
      double[] values = next.coefficients(cell)[0];
      DoubleSummaryStatistics range =
          Arrays.stream(stored.coefficients(cell)[0]).skip(values.length).summaryStatistics();
      for (int vertex = 0; vertex < values.length; vertex++) {
        around(cell, vertex).mapToDouble(other -> before[other]).forEach(range);
        DoubleSummaryStatistics there =
            around(cell, vertex).mapToDouble(other -> after[other]).summaryStatistics();
        double value = next.valuesAt(cell, run.mesh().shape(cell).vertex(vertex))[0];
        vertexOvershoot = Math.max(vertexOvershoot, beyond(there, value));
      }
      averageOvershoot = Math.max(averageOvershoot, beyond(range, after[cell]));
    }
    return result;
  }

  static double beyond(DoubleSummaryStatistics range, double value) {
    return Math.max(range.getMin() - value, value - range.getMax());
  }

  private IntStream around(int cell, int corner) {
    int vertex = stars.vertex(stars.firstCorner(cell) + corner);
    return IntStream.range(stars.firstMember(vertex), stars.firstMember(vertex + 1))
        .map(stars::cell);
  }

  private boolean touchesBoundary(int cell) {
    Mesh mesh = run.mesh();
    return IntStream.range(0, mesh.shape(cell).vertexCount())
        .flatMap(corner -> around(cell, corner))
        .anyMatch(
            other ->
                IntStream.range(0, mesh.shape(other).faceCount())
                    .anyMatch(face -> mesh.neighbour(other, face) == Mesh.NO_CELL));
  }
}
