package org.bernfem.space.internal.projection;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;

/**
 * Evaluates data at points of cells, and refuses what is not physical. It belongs to one thread.
 */
final class DataSampler {
  private final Mesh mesh;
  private final double time;
  private final List<String> names = new ArrayList<>();
  private final int variableCount;
  private final Evaluator data;
  private final Evaluator constraints;

  /**
   * The data at one point: the variables, the quantities that must be positive, the branch taken.
   */
  final class Sample {
    private final double[] numbers;

    private Sample(double[] numbers) {
      this.numbers = numbers;
    }

    double variable(int index) {
      return numbers[index];
    }

    double constraint(int index) {
      return numbers[variableCount + index];
    }

    double branch() {
      return numbers[numbers.length - 1];
    }
  }

  DataSampler(Mesh mesh, Equation equation, List<Quantity> positive, Vec formulas, double time) {
    this.mesh = mesh;
    this.time = time;
    variableCount = formulas.size();
    names.addAll(equation.variables());
    positive.forEach(quantity -> names.add(quantity.name()));
    Vec symbolic = Vec.of(positive.stream().map(Quantity::value).toList());
    Map<String, Expr> given = new HashMap<>();
    for (int k = 0; k < variableCount; k++) {
      given.put(names.get(k), formulas.get(k));
    }
    Vec sampled = formulas.concat(symbolic.substitute(given));
    data = new Evaluator(Place.SYMBOLS, sampled.concat(Vec.of(Branches.signature(formulas))));
    constraints = new Evaluator(State.symbols(equation), symbolic);
  }

  int variableCount() {
    return variableCount;
  }

  int constraintCount() {
    return names.size() - variableCount;
  }

  Sample at(int cell, double[] position) {
    double[] numbers = data.at(Place.numbers(position, time, mesh.material(cell)));
    for (int k = 0; k < names.size(); k++) {
      if (!Double.isFinite(numbers[k]) || (k >= variableCount && numbers[k] < 0)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s is %.6g at %s, in cell %d; it must be %s",
                names.get(k),
                numbers[k],
                Arrays.stream(position)
                    .mapToObj(x -> String.format(Locale.ROOT, "%.6g", x))
                    .collect(Collectors.joining(", ", "(", ")")),
                mesh.label(cell),
                Double.isFinite(numbers[k]) ? "positive" : "finite"));
      }
    }
    return new Sample(numbers);
  }

  /** The quantities that must be positive, for any values of the variables. */
  double[] constraints(int cell, double[] position, double[] variables) {
    double[] place = Place.numbers(position, time, mesh.material(cell));
    return constraints.at(Doubles.concat(variables, place));
  }
}
