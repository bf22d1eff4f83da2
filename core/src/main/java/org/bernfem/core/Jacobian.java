package org.bernfem.core;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.scheme.WeakFormOperator;
import org.hipparchus.util.MathArrays;

/**
 * The derivative of a run's rate L(t, u) by u, at one state. It is taken by central differences,
 * which are good to about nine digits where the rate is smooth. A limiter that acts is not.
 */
public final class Jacobian {
  /** The relative change that balances truncation and round-off. */
  private static final double CHANGE = Math.cbrt(Math.ulp(1.0));

  private final StateSpace space;
  private final double time;
  private final Solution at;
  private final double[] state;

  /** The size of each variable. */
  private final double[] scales;

  Jacobian(double time, Solution at) {
    this.time = time;
    this.at = at;
    space = at.space();
    state = at.stateIn(space);
    scales = scales();
  }

  /**
   * A variable that may vanish, such as a momentum, counts as √(ρE): between the first and the
   * largest.
   */
  private double[] scales() {
    double[] highest = greatest(at, value -> value);
    double[] negatedLowest = greatest(at, value -> -value);
    IntPredicate keepsSign = k -> (highest[k] < 0 || negatedLowest[k] < 0) && !space.isOfVector(k);
    double[] sizes = new double[highest.length];
    Arrays.setAll(sizes, k -> Math.max(highest[k], negatedLowest[k]));
    double usual =
        keepsSign.test(0) ? Math.sqrt(sizes[0] * Doubles.max(sizes)) : Doubles.max(sizes);
    Arrays.setAll(
        sizes, k -> keepsSign.test(k) ? sizes[k] : Math.max(sizes[k], usual > 0 ? usual : 1));
    return sizes;
  }

  private double[] greatest(Solution solution, DoubleUnaryOperator of) {
    double[] greatest = new double[space.variables().size()];
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      double[][] rows = solution.coefficients(cell);
      Arrays.setAll(greatest, k -> Arrays.stream(rows[k]).map(of).reduce(greatest[k], Math::max));
    }
    space.ranks().max(greatest);
    return greatest;
  }

  /** The derivative along a direction, for the cost of two rates. It is collective. */
  public Solution times(Solution direction) {
    double[] lengths = greatest(direction, Math::abs);
    Arrays.setAll(lengths, k -> lengths[k] / scales[k]);
    double length = Doubles.max(lengths);
    if (length == 0) {
      return direction;
    }

    space.survey(time, state);
    double[] change = direction.times(CHANGE / length).stateIn(space);
    return new Solution(space, difference(change)).times(length / CHANGE);
  }

  /** Half of L(u + change) - L(u - change). */
  private double[] difference(double[] change) {
    double[] above = space.rate(time, MathArrays.ebeAdd(state, change));
    double[] below = space.rate(time, MathArrays.ebeSubtract(state, change));
    Arrays.setAll(above, k -> (above[k] - below[k]) / 2);
    return above;
  }

  /**
   * All entries, with rows and columns in the order of {@link Solution#toArray}. Finding out which
   * cells act on each other takes one rate for each, so this is for meshes of some thousands of
   * cells, in one process. Continuous elements give a dense matrix, whose repeated coefficients add
   * eigenvalues of zero.
   */
  public SparseMatrix matrix() {
    if (space.ranks().count() > 1 || space.operator() instanceof WeakFormOperator) {
      throw new UnsupportedOperationException(
          "the matrix is assembled for a conservation law in one process; take times, or Run.matrix for a weak form");
    }
    space.survey(time, state);
    return new ColouredDifferences(space, this::difference, variable -> CHANGE * scales[variable])
        .matrix();
  }
}
