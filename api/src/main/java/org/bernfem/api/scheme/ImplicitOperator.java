package org.bernfem.api.scheme;

/** An operator that can take implicit stages. */
public interface ImplicitOperator extends Operator {
  /**
   * Solves {@code into = known + rateWeight L(time, into)}, from the guess in {@code into}. It is
   * collective, and a failure is a {@code ComputationException}.
   */
  void solve(double time, double[] known, double rateWeight, double[] into);
}
