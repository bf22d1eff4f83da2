package org.bernfem.api.scheme;

/**
 * An operator that takes whole steps by itself. They may be of any size: the {@link
 * Survey#stepBound} is only what {@code cfl} refers to.
 */
public interface SteppingOperator extends Operator {
  /**
   * Takes a step from a time. A failure is a {@code ComputationException}.
   *
   * @param earlier the state before {@code from}, or else any
   * @param earlierStep the step from that to {@code from}, or else zero
   */
  void step(
      double time,
      double stepSize,
      double[] from,
      double[] earlier,
      double earlierStep,
      double[] into);
}
