package org.bernfem.api.scheme;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a scheme passes through a named boundary.
 *
 * @param fluxes the outward flux of each variable, integrated over the boundary
 * @param force on a boundary that nothing crosses, if the equation has a momentum
 */
public record BoundaryTotals(String name, List<Double> fluxes, Optional<Force> force) {
  public BoundaryTotals {
    fluxes = List.copyOf(fluxes);
  }

  /**
   * The force along the free stream, and across it in the plane of x and y. Without a free stream,
   * these are the axes x and y.
   *
   * @param reference what divides the two to give their coefficients
   */
  public record Force(double drag, double lift, OptionalDouble reference) {}
}
