package org.bernfem.core.internal.checks;

import org.bernfem.core.internal.run.Stepper;

/**
 * Looks at a run's states, and warns or throws a {@code ComputationException}. It is collective.
 */
public interface Check {
  /**
   * Whether it judges a state by the case's data, which says nothing once a program changes states.
   */
  default boolean reliesOnTheCase() {
    return false;
  }

  /** Sees the state from which the steps start, or go on. */
  default void atStart(Stepper stepper) {}

  default void afterStep(Stepper stepper) {}

  /** Sees the state at the end time. */
  default void atEnd(Stepper stepper) {}
}
