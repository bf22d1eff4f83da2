package org.bernfem.api.solver;

/** A linear map between vectors of one size. */
public interface LinearOperator {
  /** Writes the image into {@code output}, which is another array than {@code input}. */
  void apply(double[] input, double[] output);
}
