package org.bernfem.integrators.internal;

import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;

/** Any diagonally implicit Runge-Kutta method. Its stability is left to the user. */
public record ImplicitTableau(Tableau tableau) implements WeakFormIntegrator {
  @Override
  public int order() {
    return tableau.order();
  }

  @Override
  public boolean onlySolves() {
    return true;
  }

  @Override
  public void advance(WeakFormStages stages, double time, double stepSize) {
    tableau.step(stages, time, stepSize);
  }
}
