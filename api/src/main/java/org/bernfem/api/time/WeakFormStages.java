package org.bernfem.api.time;

/** What an integrator can also do with the registers of a weak form. */
public interface WeakFormStages extends Stages {
  /**
   * Solves {@code into = known + rateWeight L(time, into)}. {@code into} holds the first guess, and
   * is not {@code known}.
   */
  void solve(double time, int known, double rateWeight, int into);

  /**
   * Takes a step in which the decay is implicit, the rest of the reaction explicit, and the
   * gradient and boundary terms are shared between the two.
   */
  void splitStep(double time, int from, double stepSize, double implicitShare, int into);

  /** For an equation with inertia: sets the rates to the acceleration, and the unknowns to zero. */
  void accelerate(double time, int from, int into);

  /** For an equation with inertia: moves the unknowns along their rates. */
  void drift(double duration, int register);

  /**
   * For a multistep method: copies the state from which the last step started.
   *
   * @return the size of that step; zero if there was none, and nothing is copied
   */
  double recall(int into);
}
