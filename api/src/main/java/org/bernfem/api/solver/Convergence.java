package org.bernfem.api.solver;

import java.util.List;
import java.util.Optional;

/**
 * How a solve went.
 *
 * @param residuals the relative norm of the residual at the start, and after each iteration
 * @param failure why the tolerance was not reached, if it was not
 */
public record Convergence(List<Double> residuals, Optional<String> failure) {
  public Convergence {
    residuals = List.copyOf(residuals);
    if (residuals.isEmpty()) {
      throw new IllegalArgumentException("the first residual is missing");
    }
  }

  public int iterations() {
    return residuals.size() - 1;
  }

  /** The last residual. */
  public double residual() {
    return residuals.get(iterations());
  }
}
