package org.bernfem.api.time;

/** A method that needs the {@link WeakFormStages}. By default it is stable at any step. */
public interface WeakFormIntegrator extends TimeIntegrator {
  /** Takes one step. */
  void advance(WeakFormStages stages, double time, double stepSize);

  /**
   * Whether it needs no more than an {@code ImplicitOperator}, which need not be a weak form's. A
   * multistep method serves weak forms alone.
   */
  default boolean onlySolves() {
    return false;
  }

  /** Whether it calls {@link WeakFormStages#recall}. Checkpoints then hold that state too. */
  default boolean isMultistep() {
    return false;
  }

  /** Whether it calls {@link WeakFormStages#splitStep}, whose explicit part bounds the step. */
  default boolean splitsSteps() {
    return false;
  }

  @Override
  default boolean isSsp() {
    return false;
  }

  @Override
  default double stabilityLimit() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  default void step(Stages stages, double time, double stepSize) {
    advance((WeakFormStages) stages, time, stepSize);
  }
}
