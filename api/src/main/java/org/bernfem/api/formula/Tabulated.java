package org.bernfem.api.formula;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;

/**
 * A function that is given on a grid, and linear along each axis between its knots. Beyond the grid
 * it keeps its last value. Unlike other calls it has derivatives, and runs on any device.
 */
@Unpromised
public final class Tabulated implements ToDoubleFunction<double[]>, Detailed {
  public static final int MOST_AXES = 3;

  /** A cell's rule has more points than pixels in a piece of this many. */
  private static final double PIXELS_OF_A_PIECE = 1.5;

  private final double[][] axes;
  private final double[] values;
  private final double pixel;

  /** A bit for each axis along which this is the derivative. */
  private final int slopes;

  private Tabulated(double[][] axes, double[] values, double pixel, int slopes) {
    this.axes = axes;
    this.values = values;
    this.pixel = pixel;
    this.slopes = slopes;
  }

  /**
   * The function of some arguments. It keeps the arrays.
   *
   * @param axes the ascending knots of each argument
   * @param values with the first axis fastest
   * @param pixel the knots' spacing in space; infinite if they do not lie in space
   */
  public static Expr of(
      String name, double[][] axes, double[] values, double pixel, Vec arguments) {
    if (axes.length > MOST_AXES
        || axes.length != arguments.size()
        || Stream.of(axes).mapToLong(axis -> axis.length).reduce(1, Math::multiplyExact)
            != values.length) {
      throw new IllegalArgumentException(
          "the axes of '" + name + "' fit neither its arguments nor its values");
    }
    return Expr.call(
        name, new Tabulated(axes, values, pixel, 0), arguments.components().toArray(Expr[]::new));
  }

  /** The derivative of a call of this function by one argument. */
  Expr partial(Expr call, int axis) {
    return (slopes >> axis & 1) != 0
        ? Expr.ZERO
        : Expr.call(
            call.name(),
            new Tabulated(axes, values, pixel, slopes | 1 << axis),
            call.operands().toArray(Expr[]::new));
  }

  @Override
  public double resolution(double[] position) {
    return PIXELS_OF_A_PIECE * pixel;
  }

  /** For a back end: the knots of an axis, which must not be changed. */
  public double[] knots(int axis) {
    return axes[axis];
  }

  /** The same for the values. */
  public double[] values() {
    return values;
  }

  public int slopes() {
    return slopes;
  }

  @Override
  public double applyAsDouble(double[] arguments) {
    return along(axes.length - 1, 0, arguments);
  }

  private double along(int axis, int outer, double[] arguments) {
    if (axis < 0) {
      return values[outer];
    }
    double[] knots = axes[axis];
    double at = arguments[axis];
    int found = Arrays.binarySearch(knots, at);
    int low = Math.max(0, Math.min(knots.length - 2, found < 0 ? -found - 2 : found));
    int high = Math.min(low + 1, knots.length - 1);
    double first = along(axis - 1, outer * knots.length + low, arguments);
    double rise = along(axis - 1, outer * knots.length + high, arguments) - first;
    double length = high > low ? knots[high] - knots[low] : 1;
    double share = (at - knots[low]) / length;
    if ((slopes >> axis & 1) != 0) {
      return share < 0 || share > 1 ? 0 : rise / length;
    }
    return first + Math.max(0, Math.min(1, share)) * rise;
  }
}
