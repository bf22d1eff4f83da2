package org.bernfem.weak.internal.cg;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The size of the terms in each equation of a system. A norm over all equations sees only the
 * largest, and in a user's units they can be twenty orders apart. All methods are collective.
 */
final class EquationSizes {
  private final ContinuousSpace space;
  private final int width;
  private final double[] noise;

  EquationSizes(ContinuousSpace space, int width) {
    this.space = space;
    this.width = width;
    noise = space.noise(width);
  }

  /** The Euclidean norm of each component. */
  double[] norms(double[] vector) {
    return IntStream.range(0, width)
        .mapToObj(component -> new Components(width, List.of(component)).taken(vector))
        .mapToDouble(part -> Math.sqrt(space.dot(part, part, 1)))
        .toArray();
  }

  /**
   * The size of each equation's terms. The matrix acts on noise as large as the solution, since on
   * the solution itself its terms may cancel.
   */
  double[] ofTerms(UnaryOperator<double[]> matrix, double[] solution, double[] rightSide) {
    double[] sizes = norms(solution);
    double[] noiseSizes = norms(noise);
    double[] probe =
        Dense.vector(noise.length, k -> noise[k] * sizes[k % width] / noiseSizes[k % width]);
    return Dense.plus(norms(matrix.apply(probe)), 1, norms(rightSide));
  }

  /** The greatest ratio of an equation's residual to its terms. */
  double worst(double[] residual, double[] terms) {
    double[] norms = norms(residual);
    return IntStream.range(0, width)
        .mapToDouble(k -> norms[k] == 0 ? 0 : norms[k] / terms[k])
        .max()
        .orElse(0);
  }
}
