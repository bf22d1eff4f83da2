package org.bernfem.fluxes;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.fluxes.internal.Hll;
import org.bernfem.fluxes.internal.Hllc;
import org.bernfem.fluxes.internal.Mean;
import org.bernfem.fluxes.internal.Upwind;
import org.bernfem.toolkit.internal.flux.LaxFriedrichs;

/** Registers the numerical fluxes. */
public final class FluxesPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("lax-friedrichs", LaxFriedrichs.class, "The local Lax-Friedrichs flux; fits every law")
        .asDefault();
    registry.add("hll", Hll.class, "The two-wave flux of Harten, Lax and van Leer");
    registry.add("hllc", Hllc.class, "HLL with the contact wave restored");
    registry.add("upwind", Upwind.class, "The upwind flux; Roe's for a nonlinear law");
    registry.add("mean", Mean.class, "The mean of the two fluxes, without dissipation");
  }
}
