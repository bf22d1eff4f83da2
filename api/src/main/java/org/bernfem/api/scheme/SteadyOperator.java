package org.bernfem.api.scheme;

/** An operator that finds a state with L(u) = 0. Its methods are collective. */
public interface SteadyOperator extends Operator {
  /**
   * Starts from a first guess. Data for which there is no steady state are an {@code
   * InputException}.
   */
  void begin(double[] guess);

  /**
   * Takes one step of its iteration, and writes the new state.
   *
   * @param done the number of steps before this one, those before a checkpoint too
   * @return whether that state is the steady one
   */
  boolean iterate(long done, double[] into);
}
