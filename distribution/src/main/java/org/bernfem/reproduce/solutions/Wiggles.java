package org.bernfem.reproduce.solutions;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.Run;
import org.bernfem.reproduce.trial.RunResults;
import org.bernfem.reproduce.trial.Trial;

/**
 * How far a field strays from the exact profile of waves along x. The trial's changes name them:
 * {@code profile.field}, {@code profile.exact} as a formula of x, and the {@code profile.reach}
 * within which a jump may be smeared.
 */
final class Wiggles {
  private static final String PROFILE = "profile.";

  private static final int LATTICE = 8;

  private Wiggles() {}

  /**
   * The {@code overshoot} beyond the exact values within reach, and the {@code noise} right of
   * {@code profile.from}, out of any wave's reach, and the {@code least} value. All are of values,
   * on a lattice that holds each cell's faces.
   */
  static Map<String, Double> measure(Trial trial) {
    Evaluator exact =
        new Evaluator(
            List.of("x"),
            Vec.of(
                Formula.parse(trial.text(PROFILE + "exact"), "the profile")
                    .expression(List.of("x"))));
    double reach = Double.parseDouble(trial.text(PROFILE + "reach"));
    double from = Double.parseDouble(trial.text(PROFILE + "from"));
    try (Run run = trial.simulation(change -> !change.startsWith(PROFILE)).open()) {
      Map<String, Double> quantities = RunResults.quantities(run.run());
      Mesh mesh = run.mesh();
      Field field = run.field();
      Evaluator watched =
          new Evaluator(
              run.equation().variables(),
              Vec.of(
                  run.equation().fields(State.symbolic(run.equation(), mesh.dimension())).stream()
                      .filter(own -> own.name().equals(trial.text(PROFILE + "field")))
                      .map(Quantity::value)
                      .toList()));
      double overshoot = 0;
      double noise = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        double[][] lattice =
            Stream.of(mesh.shape(cell).nodes(LATTICE))
                .map(node -> IntStream.of(node).mapToDouble(k -> k / (double) LATTICE).toArray())
                .toArray(double[][]::new);
        CellMap map = mesh.map(cell);
        double[] places = Stream.of(lattice).mapToDouble(point -> map.position(point)[0]).toArray();
        for (int k = 0; k < lattice.length; k++) {
          double value = watched.at(field.valuesAt(cell, lattice[k]))[0];
          double left = exact.at(places[k] - reach)[0];
          double right = exact.at(places[k] + reach)[0];
          double excess = Math.max(value - Math.max(left, right), Math.min(left, right) - value);
          overshoot = Math.max(overshoot, excess);
          least = Math.min(least, value);
          noise = Math.max(noise, left == right && places[k] > from ? excess : 0);
        }
      }
      quantities.putAll(Map.of("overshoot", overshoot, "noise", noise, "least", least));
      return quantities;
    }
  }
}
