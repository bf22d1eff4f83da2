package org.bernfem.toolkit.internal.linear;

import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.solver.LinearOperator;

/** The preconditioned conjugate gradient method (Hestenes and Stiefel 1952). */
public record ConjugateGradients(
    LinearOperator matrix,
    LinearOperator preconditioner,
    ToDoubleBiFunction<double[], double[]> product) {
  /** The method for the small system of one cell. */
  public static ConjugateGradients of(LinearMap matrix, UnaryOperator<double[]> preconditioner) {
    return new ConjugateGradients(writing(matrix::apply), writing(preconditioner), Dense::dot);
  }

  private static LinearOperator writing(UnaryOperator<double[]> map) {
    return (input, output) -> System.arraycopy(map.apply(input), 0, output, 0, output.length);
  }

  /**
   * Iterates from zero until the residual has fallen by the tolerance, or the steps are used up.
   */
  public double[] solve(double[] rightSide, double tolerance, int maxSteps) {
    double[] solution = new double[rightSide.length];
    double[] residual = rightSide.clone();
    double target = tolerance * tolerance * product.applyAsDouble(rightSide, rightSide);
    improve(
        residual,
        solution,
        steps -> steps < maxSteps && product.applyAsDouble(residual, residual) > target);
    return solution;
  }

  /**
   * Updates a solution and its residual in place. It returns early if the method breaks down.
   *
   * @param goesOn is asked after each step, with the number of steps so far
   */
  public void improve(double[] residual, double[] solution, IntPredicate goesOn) {
    double[] direction = new double[residual.length];
    double[] image = new double[residual.length];
    double previous = 1;
    int steps = 0;
    do {
      preconditioner.apply(residual, image);
      double energy = product.applyAsDouble(residual, image);
      double memory = energy / previous;
      for (int k = 0; k < direction.length; k++) {
        direction[k] = image[k] + memory * direction[k];
      }
      previous = energy;
      matrix.apply(direction, image);
      double length = energy / product.applyAsDouble(direction, image);
      if (!Double.isFinite(length) || length == 0) {
        return;
      }
      Dense.addTo(solution, length, direction);
      Dense.addTo(residual, -length, image);
    } while (goesOn.test(++steps));
  }
}
