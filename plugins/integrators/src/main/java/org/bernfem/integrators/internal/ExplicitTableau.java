package org.bernfem.integrators.internal;

import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.time.Stages;
import org.bernfem.api.time.TimeIntegrator;

/** Any explicit Runge-Kutta method. It does not count as SSP. */
public final class ExplicitTableau implements TimeIntegrator {
  private static final double SEARCH_STEP = 0.01;

  private final Tableau tableau;
  private final double stabilityLimit;

  ExplicitTableau(Tableau tableau) {
    if (!tableau.isExplicit()) {
      throw new InputException(
          "'matrix' has an entry on its diagonal; take the integrator 'implicit-tableau'");
    }
    this.tableau = tableau;
    int stable = 0;
    while (Math.abs(amplification(-(stable + 1) * SEARCH_STEP)) <= 1) {
      stable++;
    }
    stabilityLimit = stable * SEARCH_STEP;
  }

  private double amplification(double z) {
    return 1
        + IntStream.rangeClosed(1, tableau.weights().size())
            .mapToDouble(power -> tableau.coefficient(power) * Math.pow(z, power))
            .sum();
  }

  @Override
  public int order() {
    return tableau.order();
  }

  @Override
  public boolean isSsp() {
    return false;
  }

  @Override
  public double stabilityLimit() {
    return stabilityLimit;
  }

  @Override
  public void step(Stages stages, double time, double stepSize) {
    tableau.step(stages, time, stepSize);
  }
}
