package org.bernfem.toolkit.internal.linear;

import java.util.function.UnaryOperator;

/** The conjugate gradient method, for the small systems of one cell. */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /**
   * Iterates until the residual, in the preconditioner's norm, has fallen by the tolerance, or the
   * steps are used up.
   */
  public static double[] solve(
      UnaryOperator<double[]> matrix,
      UnaryOperator<double[]> preconditioner,
      double[] rightSide,
      double tolerance,
      int maxSteps) {
    double[] solution = new double[rightSide.length];
    double[] residual = rightSide;
    double[] direction = preconditioner.apply(residual);
    double energy = Dense.dot(residual, direction);
    double target = tolerance * tolerance * energy;
    for (int step = 0; step < maxSteps && energy > target; step++) {
      double[] image = matrix.apply(direction);
      double length = energy / Dense.dot(direction, image);
      solution = Dense.plus(solution, length, direction);
      residual = Dense.plus(residual, -length, image);
      double[] correction = preconditioner.apply(residual);
      double before = energy;
      energy = Dense.dot(residual, correction);
      direction = Dense.plus(correction, energy / before, direction);
    }
    return solution;
  }
}
