package org.bernfem.equations;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;

/** Registers the conservation laws. */
public final class EquationsPlugin implements Plugin {
  /** For the service loader. */
  public EquationsPlugin() {}

  @Override
  public void register(Registry registry) {
    registry.add("advection", Advection.class, "A scalar carried by a given velocity");
    registry.add("burgers", Burgers.class, "Burgers' equation, with flux u^2/2 along each axis");
    registry.add("kpp", Kpp.class, "The rotating wave with flux (sin u, cos u), in 2D");
    registry.add(
        "buckley-leverett",
        BuckleyLeverett.class,
        "Two-phase flow in a porous medium, in 1D or 2D");
    registry.add("acoustics", Acoustics.class, "Linear sound waves of unit speed");
    registry.add("euler", Euler.class, "Compressible flow of an ideal gas");
    registry.add(
        "formula", FormulaLaw.class, "A conservation law written as formulas in the case file");
  }
}
