package org.bernfem.toolkit.bernstein;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;
import org.bernfem.toolkit.linear.LinearMaps;

/**
 * A grid of Gauss points on the unit cube, collapsed onto the simplex by the Duffy map. That turns
 * a Bernstein polynomial into a product of one-dimensional ones, so evaluation is one sweep for
 * each axis. Points are numbered with the first axis fastest.
 */
record CollapsedGrid(int pointsPerDirection, List<GaussJacobi> axes) {

  /** Takes the exponent of 1 - t in the weight of each axis's Gauss rule. */
  static CollapsedGrid of(int dimension, int pointsPerDirection, IntUnaryOperator exponentOfAxis) {
    checkArgument(dimension >= 0, "the dimension is %s, but must not be negative", dimension);
    checkArgument(
        pointsPerDirection >= 1,
        "a rule needs a point in each direction, not %s",
        pointsPerDirection);
    IntFunction<GaussJacobi> rule =
        axis -> new GaussJacobi(pointsPerDirection, exponentOfAxis.applyAsInt(axis), 0);
    return new CollapsedGrid(
        pointsPerDirection, IntStream.range(0, dimension).mapToObj(rule).toList());
  }

  int dimension() {
    return axes.size();
  }

  int size() {
    return stride(dimension());
  }

  double[] point(int index) {
    double[] point = new double[dimension()];
    double remainder = 1;
    for (int axis = dimension() - 1; axis >= 0; axis--) {
      double t = coordinate(index, axis);
      point[axis] = remainder * t;
      remainder *= 1 - t;
    }
    return point;
  }

  /** A point's coordinate in the cube. */
  double coordinate(int index, int axis) {
    return axes.get(axis).point(along(index, axis));
  }

  /** A point's weight in one axis's rule. */
  double weight(int index, int axis) {
    return axes.get(axis).weight(along(index, axis));
  }

  private int along(int index, int axis) {
    return Objects.checkIndex(index, size()) / stride(axis) % pointsPerDirection;
  }

  /** From coefficients to values at the points, if wanted times the axes' weights. */
  LinearMap sweeps(SimplexBasis basis, boolean isWeighted) {
    if (basis.dimension() == 0) {
      return LinearMap.of(SparseMatrix.identity(1));
    }
    int axis = basis.dimension() - 1;
    LinearMap line = LinearMaps.of(table(axis, basis.degree(), isWeighted));
    LinearMap lastAxis = LinearMaps.alongAxis(stride(axis), line, 1);
    if (axis == 0) {
      return lastAxis;
    }
    List<LinearMap> blocks =
        IntStream.rangeClosed(0, basis.degree())
            .mapToObj(last -> sweeps(basis.block(last), isWeighted))
            .toList();
    return LinearMaps.blockDiagonal(blocks).then(lastAxis);
  }

  /** The interval's basis at the points of an axis, by {@code [point][function]}. */
  double[][] table(int axis, int degree, boolean isWeighted) {
    GaussJacobi rule = axes.get(axis);
    SimplexBasis line = new SimplexBasis(1, degree);
    return Dense.rows(
        rule.size(),
        k ->
            Dense.scaled(
                isWeighted ? rule.weight(k) : 1, line.values(new double[] {rule.point(k)})));
  }

  private int stride(int axis) {
    return IntMath.checkedPow(pointsPerDirection, axis);
  }
}
