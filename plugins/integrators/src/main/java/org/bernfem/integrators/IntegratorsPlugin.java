package org.bernfem.integrators;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;

/** Registers the time integrators. */
public final class IntegratorsPlugin implements Plugin {
  /** For the service loader. */
  public IntegratorsPlugin() {}

  @Override
  public void register(Registry registry) {
    registry.add("forward-euler", ForwardEuler.class, "Forward Euler: order 1, one stage, SSP");
    registry.add("ssprk2", Ssprk2.class, "Heun's method: order 2, two stages, SSP");
    registry
        .add("ssprk3", Ssprk3.class, "Shu and Osher's method: order 3, three stages, SSP")
        .asDefault();
    registry.add("ssprk4", Ssprk4.class, "Spiteri and Ruuth's method: order 4, five stages, SSP");
    registry.add(
        "rk4", Rk4.class, "The classical Runge-Kutta method: order 4, four stages, not SSP");
  }
}
