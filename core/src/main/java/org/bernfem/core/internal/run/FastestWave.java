package org.bernfem.core.internal.run;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;

/** Finds the place that holds the step back. */
public record FastestWave(Mesh mesh, Equation equation, Ranks ranks) {
  /**
   * Where a conservation law's coefficients give the greatest speed along an axis. It is
   * collective.
   */
  Optional<Survey.Fault> in(Field field, double time) {
    if (!(equation instanceof ConservationLaw law)) {
      return Optional.empty();
    }
    int dimension = mesh.dimension();
    State state = State.symbolic(law, dimension);
    Evaluator speeds =
        new Evaluator(
            State.symbols(law),
            Vec.of(dimension, axis -> law.waveSpeed(state, Vec.unit(dimension, axis))));
    Survey.Fault fastest = fault(-1, 0, new double[dimension]);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = field.element(cell);
      double[][] coefficients = field.coefficients(cell);
      for (int node = 0; node < element.size(); node++) {
        double[] position = mesh.map(cell).position(element.node(node));
        double[] place = Place.numbers(position, time, mesh.material(cell));
        for (double speed : speeds.at(Doubles.concat(column(coefficients, node), place))) {
          if (speed > fastest.value()) {
            fastest = fault(speed, mesh.label(cell), position);
          }
        }
      }
    }
    return Optional.of(ofAllRanks(fastest)).filter(found -> found.value() >= 0);
  }

  private static double[] column(double[][] coefficients, int node) {
    return Stream.of(coefficients).mapToDouble(variable -> variable[node]).toArray();
  }

  private Survey.Fault ofAllRanks(Survey.Fault own) {
    int width = 2 + mesh.dimension();
    double[] rows = new double[ranks.count() * width];
    double[] row =
        Doubles.concat(
            new double[] {own.value(), (double) own.cellLabel()}, Doubles.toArray(own.position()));
    System.arraycopy(row, 0, rows, ranks.rank() * width, width);
    ranks.sum(rows);
    int best = 0;
    for (int first = width; first < rows.length; first += width) {
      best = rows[first] > rows[best] ? first : best;
    }
    return fault(
        rows[best], (long) rows[best + 1], Arrays.copyOfRange(rows, best + 2, best + width));
  }

  private static Survey.Fault fault(double speed, long cellLabel, double[] position) {
    return new Survey.Fault(
        "the wave speed", speed, cellLabel, List.copyOf(Doubles.asList(position)));
  }
}
