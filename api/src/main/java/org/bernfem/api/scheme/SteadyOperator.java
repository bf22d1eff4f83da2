package org.bernfem.api.scheme;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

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

  /** The norm of L(u) that its iteration lowers, after the latest step, if it reports one. */
  default OptionalDouble residual() {
    return OptionalDouble.empty();
  }

  /** Writes what the next steps depend on, but for the state, into a checkpoint. */
  default void save(DataOutput memory) throws IOException {}

  /** Reads what {@link #save} wrote, before {@link #begin}. */
  default void restore(DataInput memory) throws IOException {}

  /** The eigenvalues that it has found, in ascending order, if the equation has modes. */
  default List<Double> eigenvalues() {
    return List.of();
  }
}
