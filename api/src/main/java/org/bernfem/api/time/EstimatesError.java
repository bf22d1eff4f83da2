package org.bernfem.api.time;

/**
 * A {@link TimeIntegrator} with an embedded method, whose difference from the result estimates a
 * step's error. Under {@code [time] tolerance}, a weak form's other integrators take each step a
 * second time, in halves.
 */
public interface EstimatesError {
  /** Receives the estimate. */
  int ERROR = 2;

  /** The order q of the embedded method, so that the estimate falls as the step to the q + 1. */
  int estimateOrder();

  /**
   * Fills {@link #ERROR}, from the registers as the step has left them. It must keep the result.
   */
  void estimate(Stages stages, double time, double stepSize);

  /** Whether a step stands, given its error as a multiple of the allowed one. */
  default boolean accepts(double error) {
    return error <= 1;
  }

  /** The size to try after such a step, whether it stands or not. */
  default double propose(double stepSize, double error) {
    return 0.85 * stepSize * Math.pow(error, -1.0 / (estimateOrder() + 1));
  }
}
