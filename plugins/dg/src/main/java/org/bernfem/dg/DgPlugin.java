package org.bernfem.dg;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.dg.internal.DgScheme;

/** Registers the main scheme, discontinuous Galerkin. */
public final class DgPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("dg", DgScheme.class, "Discontinuous Galerkin, with monolithic convex limiting")
        .asDefault();
  }
}
