package org.bernfem.api.equation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * Where and when a state lies.
 *
 * @param position one component for each dimension of the mesh
 * @param material the number of the cell's group, or 0
 */
public record Place(Vec position, Expr time, Expr material) {
  /** The symbols by which a formula refers to its place. */
  public static final List<String> SYMBOLS = List.of("x", "y", "z", "t", "material");

  /** The place made of {@link #SYMBOLS}. */
  public static Place symbolic(int dimension) {
    Vec symbols = Vec.symbolsNamed(SYMBOLS);
    return new Place(symbols.slice(0, dimension), symbols.get(3), symbols.get(4));
  }

  /** The numbers for {@link #SYMBOLS}, to hand to an {@code Evaluator}. */
  public static double[] numbers(double[] position, double time, int material) {
    double[] numbers = Arrays.copyOf(position, SYMBOLS.size());
    numbers[3] = time;
    numbers[4] = material;
    return numbers;
  }

  /** The same for many points, by {@code [symbol][point]}. */
  @Unpromised
  public static double[][] rows(
      int points, IntFunction<double[]> positions, double time, int material) {
    double[][] rows = new double[SYMBOLS.size()][];
    for (int symbol = 0; symbol < rows.length; symbol++) {
      rows[symbol] = new double[points];
    }
    for (int point = 0; point < points; point++) {
      double[] position = positions.apply(point);
      for (int axis = 0; axis < position.length; axis++) {
        rows[axis][point] = position[axis];
      }
      rows[3][point] = time;
      rows[4][point] = material;
    }
    return rows;
  }

  /** The value here of a formula in {@link #SYMBOLS}. Coordinates beyond the mesh's are zero. */
  public Expr evaluate(Expr formula) {
    return evaluate(Vec.of(formula)).get(0);
  }

  /** The values here of formulas in {@link #SYMBOLS}. */
  public Vec evaluate(Vec formulas) {
    return formulas.substitute(bindings());
  }

  /** What each of {@link #SYMBOLS} stands for here. */
  public Map<String, Expr> bindings() {
    Vec values = position.concat(Vec.zero(3 - position.size())).concat(Vec.of(time, material));
    return IntStream.range(0, SYMBOLS.size())
        .boxed()
        .collect(Collectors.toUnmodifiableMap(SYMBOLS::get, values::get));
  }
}
