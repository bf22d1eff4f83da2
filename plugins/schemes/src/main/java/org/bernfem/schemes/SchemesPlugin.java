package org.bernfem.schemes;

import org.bernfem.api.equation.WeakForm;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.schemes.internal.cg.CgScheme;
import org.bernfem.schemes.internal.dg.DgScheme;
import org.bernfem.schemes.internal.distribution.DistributionScheme;

/** Registers the schemes. */
public final class SchemesPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("dg", DgScheme.class, "Discontinuous Galerkin, with monolithic convex limiting")
        .asDefault();
    registry
        .add("cg", CgScheme.class, "Continuous Galerkin, for weak forms")
        .asDefaultFor(WeakForm.class);
    registry.add(
        "residual-distribution",
        DistributionScheme.class,
        "Residual distribution and flux-corrected transport, for du/dt + v.grad(u) = 0");
  }
}
