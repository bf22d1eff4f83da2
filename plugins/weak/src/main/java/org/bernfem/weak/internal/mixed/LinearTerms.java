package org.bernfem.weak.internal.mixed;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.weak.internal.form.Jacobian;
import org.bernfem.weak.internal.form.Symbols;

/**
 * What multiplies the jet of a test function, as a matrix times the jet of the unknowns, less a
 * load.
 */
public final class LinearTerms {
  /** The outward unit normal, in the terms of a face. */
  public static Vec normal(int dimension) {
    return new Symbols(List.of(), dimension).normal();
  }

  private static final double SYMMETRY_TOLERANCE = 1e-12;

  private final int size;
  private final List<int[]> positions = new ArrayList<>();
  private final Vec entries;
  private final Vec load;
  private final ThreadLocal<Evaluator> ofEntries;
  private final ThreadLocal<Evaluator> ofLoad;

  /** Takes one term for each symbol of the jet. */
  @SuppressWarnings("ThreadLocalUsage") // An evaluator belongs to one thread and these terms.
  public LinearTerms(List<String> jet, Vec terms) {
    size = jet.size();
    List<Expr> derivatives = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        Expr derivative = terms.get(row).derivative(jet.get(column));
        if (!derivative.is(0)) {
          positions.add(new int[] {row, column});
          derivatives.add(derivative);
        }
      }
    }
    entries = Vec.of(derivatives);
    if (!Collections.disjoint(entries.symbols(), jet) || Jacobian.jumps(terms, jet)) {
      throw new InputException(
          "this scheme solves linear equations, but the terms are not linear in the unknowns");
    }
    load = terms.substitute(Maps.toMap(jet, name -> Expr.ZERO)).negated();
    List<String> inputs =
        Stream.concat(Place.SYMBOLS.stream(), normal(3).components().stream().map(Expr::name))
            .toList();
    ofEntries = ThreadLocal.withInitial(() -> new Evaluator(inputs, entries));
    ofLoad = ThreadLocal.withInitial(() -> new Evaluator(inputs, load));
  }

  /** The numbers of a point, for the other methods. Inside a cell the normal is empty. */
  static double[] inputs(double[] position, int material, double... normal) {
    double[] inputs = Arrays.copyOf(Place.numbers(position, 0, material), Place.SYMBOLS.size() + 3);
    System.arraycopy(normal, 0, inputs, Place.SYMBOLS.size(), normal.length);
    return inputs;
  }

  boolean hasMatrix() {
    return !positions.isEmpty();
  }

  public boolean hasLoad() {
    return !load.isZero();
  }

  /** Whether the matrix is the same throughout a cell. */
  boolean isUniform() {
    return Collections.disjoint(entries.symbols(), List.of("x", "y", "z"));
  }

  double[][] matrix(double[] inputs) {
    double[] values = finite(ofEntries.get().at(inputs), inputs);
    double[][] matrix = new double[size][size];
    for (int k = 0; k < values.length; k++) {
      matrix[positions.get(k)[0]][positions.get(k)[1]] = values[k];
    }
    return matrix;
  }

  /** The matrix at the centre of a cell. */
  public double[][] matrix(Mesh mesh, int cell) {
    return matrix(inputs(mesh.map(cell).position(mesh.shape(cell).centre()), mesh.material(cell)));
  }

  double[] load(double[] inputs) {
    return finite(ofLoad.get().at(inputs), inputs);
  }

  boolean isSymmetric(double[][] matrix) {
    return positions.stream()
        .allMatch(
            at ->
                Math.abs(matrix[at[0]][at[1]] - matrix[at[1]][at[0]])
                    <= SYMMETRY_TOLERANCE * Math.abs(matrix[at[0]][at[1]]));
  }

  private static double[] finite(double[] values, double[] inputs) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "the terms at (%.6g, %.6g, %.6g) in the material %.0f are not finite; check the formulas of the equation and the boundaries there",
                inputs[0],
                inputs[1],
                inputs[2],
                inputs[Place.SYMBOLS.indexOf("material")]));
      }
    }
    return values;
  }
}
