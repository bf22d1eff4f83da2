package org.bernfem.equations.internal.water;

import com.google.common.primitives.Doubles;
import java.util.function.UnaryOperator;
import org.bernfem.api.equation.Shoreline;
import org.bernfem.toolkit.internal.linear.Dense;

/** Evaluates the water of a cell up to its {@link Shoreline}. */
record Shore(int dimension, Shoreline line) {
  /**
   * Evaluates a cell whose rows start with the depth, the discharge and the bottom. The level of
   * its wet nodes goes on under its dry ones, so a lake at rest is level up to the ground.
   */
  double[][] values(double[][] coefficients, UnaryOperator<double[]> atPoints) {
    double[][] values = Dense.rows(coefficients, atPoints);
    double[] depth = coefficients[0];
    double[] bottom = coefficients[dimension + 1];
    if (Doubles.min(depth) > line.filmDepth() || Doubles.max(depth) <= line.filmDepth()) {
      return values;
    }
    double[] signed = atPoints.apply(line.signedDepths(depth, bottom));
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
}
