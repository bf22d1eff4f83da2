package org.bernfem.api.time;

import org.bernfem.api.plugin.ExtensionPoint;

/** A method for du/dt = L(t, u), written as stages over numbered registers. */
@ExtensionPoint("integrator")
public interface TimeIntegrator {
  /** Holds the solution at the start of a step. It must not be written: a step may be redone. */
  int START = 0;

  /** Receives the solution at the end of a step. Until then it is free for stages. */
  int RESULT = 1;

  /**
   * The order of accuracy, which the contract test measures on a nonlinear equation that depends on
   * time. The shipped tableaux find theirs on a linear one, so above 2 it may be too high.
   */
  int order();

  /** Whether each stage is a convex combination of forward Euler steps no longer than the step. */
  boolean isSsp();

  /**
   * The SSP coefficient: a step over the longest of its Euler steps. A fixed step may be this many
   * times the scheme's bound.
   */
  default double sspCoefficient() {
    return 1;
  }

  /**
   * How many of the scheme's bounds a {@code cfl} of 1 stands for: by default all that are safe.
   */
  default double boundsPerStep() {
    return sspCoefficient();
  }

  /**
   * The largest stable product of step and spectral radius for a discontinuous Galerkin operator,
   * whose eigenvalues reach that radius on the negative real axis and two thirds of it on the
   * imaginary one.
   */
  double stabilityLimit();

  /** Takes one step. It must allocate nothing. */
  void step(Stages stages, double time, double stepSize);
}
