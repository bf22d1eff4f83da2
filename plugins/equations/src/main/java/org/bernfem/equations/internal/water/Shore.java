package org.bernfem.equations.internal.water;
import org.bernfem.toolkit.internal.linear.Dense;
import com.google.common.primitives.Doubles;

import java.util.function.UnaryOperator;

/** Finds where the water ends within a cell that has wet nodes and dry ones. */
record Shore(int dimension, double filmDepth) {
  /**
   * Evaluates a cell whose rows start with the depth, the discharge and the bottom. The level of
   * its wet nodes goes on under its dry ones, so a lake at rest is level up to the ground.
   */
  double[][] values(double[][] coefficients, UnaryOperator<double[]> atPoints) {
    double[][] values = Dense.rows(coefficients, atPoints);
    double[] depth = coefficients[0];
    double[] bottom = coefficients[dimension + 1];
    if (Doubles.min(depth) > filmDepth || Doubles.max(depth) <= filmDepth) {
      return values;
    }
    double level = level(depth, bottom);
    double[] signed =
        atPoints.apply(
            Dense.vector(
                depth.length,
                k -> depth[k] > filmDepth ? depth[k] : Math.min(depth[k], level - bottom[k])));
    for (int point = 0; point < signed.length; point++) {
      if (signed[point] < values[0][point] && values[0][point] > 0) {
        // The discharge shrinks with the depth, which keeps the velocity.
        double share = Math.max(0, signed[point]) / values[0][point];
        for (int row = 0; row <= dimension; row++) {
          values[row][point] *= share;
        }
      }
    }
    return values;
  }

  /** It is weighted by the depth, so that a trickle on high ground does not lift it. */
  private double level(double[] depth, double[] bottom) {
    double sum = 0;
    double weight = 0;
    for (int k = 0; k < depth.length; k++) {
      if (depth[k] > filmDepth) {
        sum += depth[k] * (depth[k] + bottom[k]);
        weight += depth[k];
      }
    }
    return sum / weight;
  }
}
