package org.bernfem.opencl.internal.source;

import java.util.List;
import org.bernfem.api.formula.Tabulated;

/** A {@link Tabulated} function in OpenCL C. Its knots and values lie among a kernel's numbers. */
final class Interpolation {
  /**
   * Each axis gives its lower knot, the step to the upper one, and the weights of the lower value
   * and of the rise.
   */
  static final String FUNCTIONS =
      """
      double4 locate(__global const double *knots, int count, double at, int slope) {
        int low = 0;
        for (int high = count - 1; high - low > 1;) {
          const int middle = (low + high) / 2;
          if (knots[middle] <= at) low = middle; else high = middle;
        }
        const int step = count > 1;
        const double length = step ? knots[low + 1] - knots[low] : 1.0;
        const double share = (at - knots[low]) / length;
        const double within = share < 0 ? 0.0 : share > 1 ? 1.0 : share;
        return (double4) (low, step, 1 - slope, slope ? (within == share ? 1 / length : 0.0) : within);
      }
      double blend(double low, double high, double4 axis) { return axis.z * low + axis.w * (high - low); }
      double along1(__global const double *v, double4 a) {
        return blend(v[(int) a.x], v[(int) (a.x + a.y)], a);
      }
      double along2(__global const double *v, double4 a, int m, double4 b) {
        return blend(along1(v + m * (int) b.x, a), along1(v + m * (int) (b.x + b.y), a), b);
      }
      double along3(__global const double *v, double4 a, int m, double4 b, int n, double4 c) {
        return blend(along2(v + n * (int) c.x, a, m, b), along2(v + n * (int) (c.x + c.y), a, m, b), c);
      }
      """;

  private Interpolation() {}

  static String call(Tabulated function, List<String> arguments, Tables tables) {
    StringBuilder call =
        new StringBuilder("along" + arguments.size() + "(&" + tables.data(function.values()));
    int stride = 1;
    for (int axis = 0; axis < arguments.size(); axis++) {
      double[] knots = function.knots(axis);
      call.append(axis > 0 ? ", " + stride : "")
          .append(
              ", locate(&%s, %s, %s, %s)"
                  .formatted(
                      tables.data(knots),
                      knots.length,
                      arguments.get(axis),
                      function.slopes() >> axis & 1));
      stride *= knots.length;
    }
    return call + ")";
  }
}
