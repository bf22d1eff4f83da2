package org.bernfem.testkit;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/**
 * A conservation law on which a contract tries a flux or a limiter.
 *
 * @param equation the law, built for the dimension
 * @param dimension from 1 to 3
 */
public record Law(ConservationLaw equation, int dimension) {
  /**
   * Pairs a law with its dimension.
   *
   * @throws IllegalArgumentException unless the dimension is from 1 to 3
   */
  public Law {
    if (dimension < 1 || dimension > 3) {
      throw new IllegalArgumentException(
          "the dimension is " + dimension + ", but must be 1, 2 or 3");
    }
  }

  /** Burgers' equation in 1D, and an isothermal gas in 2D. */
  public static List<Law> samples() {
    ScalarLaw burgers = (u, place) -> Vec.of(u.squared().times(0.5));
    return List.of(new Law(burgers, 1), new Law(new IsothermalGas(), 2));
  }

  /** An ideal gas in 2D, whose entropy is -ρ ln(p/ρ^1.4). */
  public static Law gas() {
    return new Law(new IdealGas(), 2);
  }

  /** What a plugin's constructor may ask for. */
  Optional<?> collaborator(Class<?> type) {
    return type == Dimension.class ? Optional.of(new Dimension(dimension)) : equation.ability(type);
  }
}
