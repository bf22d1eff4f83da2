package org.bernfem.core;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.Spelling;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/**
 * A function in the space of a run's scheme: a state, a rate or a difference of such. It never
 * changes. On several ranks it holds this rank's cells, and all ranks make the same calls.
 */
public final class Solution implements Field {
  private final StateSpace space;
  private final double[] state;
  private final Field field;
  private final int cellCount;

  Solution(StateSpace space, double[] state) {
    this.space = space;
    this.state = state;
    field = space.operator().field(state);
    cellCount = space.mesh().cellCount();
  }

  StateSpace space() {
    return space;
  }

  /** In the operator's layout. */
  double[] stateIn(StateSpace other) {
    other.requireSame(space);
    return state;
  }

  @Override
  public Element element(int cell) {
    return field.element(Objects.checkIndex(cell, cellCount));
  }

  @Override
  public double[][] coefficients(int cell) {
    return field.coefficients(Objects.checkIndex(cell, cellCount));
  }

  /** This function plus a multiple of another. */
  public Solution plus(double weight, Solution other) {
    double[] added = other.stateIn(space);
    double[] sum = new double[state.length];
    Arrays.setAll(sum, k -> state[k] + weight * added[k]);
    return new Solution(space, sum);
  }

  public Solution times(double factor) {
    return new Solution(space, Arrays.stream(state).map(entry -> factor * entry).toArray());
  }

  /** The L2 inner product over the whole mesh, summed over the variables. */
  public double dot(Solution other) {
    return Arrays.stream(products(other)).sum();
  }

  /** The same for one variable. */
  public double dot(Solution other, String variable) {
    int index = space.variables().indexOf(variable);
    if (index < 0) {
      throw new IllegalArgumentException(
          "no variable '" + variable + "'; " + Spelling.hint(variable, space.variables()));
    }
    return products(other)[index];
  }

  /** The L2 norm of all variables together. */
  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The L2 norm of one variable. */
  public double norm(String variable) {
    return Math.sqrt(dot(this, variable));
  }

  private double[] products(Solution other) {
    space.requireSame(other.space);
    double[] sums = new double[space.variables().size()];
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      CellMap map = space.mesh().map(cell);
      Element element = element(cell);
      // The measure of a cell that is not affine has the degree of its Jacobian's determinant.
      Quadrature rule =
          element.quadrature(element.degree() + 1 + map.order() * space.mesh().dimension() / 2);
      double[] weights = new double[rule.size()];
      Arrays.setAll(
          weights,
          point ->
              rule.weight(point) * Math.abs(Vectors.determinant(map.jacobian(rule.point(point)))));
      double[][] left = coefficients(cell);
      double[][] right = other.coefficients(cell);
      for (int variable = 0; variable < sums.length; variable++) {
        double[] own = rule.evaluation().apply(left[variable]);
        double[] theirs = rule.evaluation().apply(right[variable]);
        for (int point = 0; point < weights.length; point++) {
          sums[variable] += weights[point] * own[point] * theirs[point];
        }
      }
    }
    space.ranks().sum(sums);
    return sums;
  }

  /**
   * The coefficients of this rank's cells: by cell, then by variable, then by basis function. With
   * continuous elements, a coefficient appears once for each cell that shares it.
   */
  public double[] toArray() {
    Field stored = space.operator().storedField(state);
    return IntStream.range(0, space.mesh().cellCount())
        .mapToObj(stored::coefficients)
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The function with other coefficients, in the order of {@link #toArray}. */
  public Solution withArray(double[] coefficients) {
    Field stored = space.operator().storedField(state);
    double[][][] rows = new double[space.mesh().cellCount()][][];
    Arrays.setAll(rows, stored::coefficients);
    int count = Stream.of(rows).flatMap(Arrays::stream).mapToInt(row -> row.length).sum();
    if (coefficients.length != count) {
      throw new IllegalArgumentException(
          "a solution has %d coefficients, but the array has %d"
              .formatted(count, coefficients.length));
    }

    DoubleBuffer source = DoubleBuffer.wrap(coefficients);
    Stream.of(rows).flatMap(Arrays::stream).forEach(source::get);
    return new Solution(space, space.operator().restore(cell -> rows[cell]));
  }

  /**
   * Changes the values at the domain points, and interpolates them. That keeps the order of
   * accuracy, but may overshoot at a jump.
   *
   * @param change gets a position and the variables there, which it changes in place
   */
  public Solution mapValues(BiConsumer<double[], double[]> change) {
    return mapped(new PointwiseChange(space.mesh(), change, /* isOfValues= */ true));
  }

  /**
   * Changes each Bernstein coefficient as if it were the value at its domain point. That keeps any
   * convex bound that the change keeps, such as a positive pressure, but a change that is not
   * linear, or depends on the position, is of second order in space only.
   */
  public Solution mapCoefficients(BiConsumer<double[], double[]> change) {
    return mapped(new PointwiseChange(space.mesh(), change, /* isOfValues= */ false));
  }

  private Solution mapped(PointwiseChange change) {
    Field stored = space.operator().storedField(state);
    double[][][] rows = new double[space.mesh().cellCount()][][];
    for (int cell = 0; cell < rows.length; cell++) {
      rows[cell] = coefficients(cell);
      if (!Arrays.deepEquals(rows[cell], stored.coefficients(cell))) {
        throw new UnsupportedOperationException(
            "this scheme's unknowns are not the Bernstein coefficients of its variables; change them by toArray and withArray");
      }
      change.apply(cell, element(cell), rows[cell]);
    }
    return new Solution(space, space.operator().restore(cell -> rows[cell]));
  }
}
