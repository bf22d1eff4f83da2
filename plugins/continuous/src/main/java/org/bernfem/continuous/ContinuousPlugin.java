package org.bernfem.continuous;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.continuous.internal.cg.ConvexCgScheme;
import org.bernfem.continuous.internal.dgentropy.DgEntropyScheme;
import org.bernfem.continuous.internal.distribution.DistributionScheme;
import org.bernfem.continuous.internal.edges.EdgeScheme;
import org.bernfem.continuous.internal.enriched.EnrichedScheme;
import org.bernfem.continuous.internal.enricheddg.EnrichedDgScheme;
import org.bernfem.continuous.internal.fct.FctScheme;
import org.bernfem.continuous.internal.weno.WenoScheme;

/** Registers the schemes for conservation laws other than {@code dg}. */
public final class ContinuousPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.addFor(
        ConservationLaw.class,
        "cg",
        ConvexCgScheme.class,
        "Continuous Galerkin with convex limiting, for conservation laws");
    registry.add(
        "cg-edges",
        EdgeScheme.class,
        "Linear continuous elements, limited edge by edge; without [time], an implicit steady solver");
    registry.add(
        "cg-weno",
        WenoScheme.class,
        "Continuous Galerkin with WENO stabilisation, limited cell by cell");
    registry.add(
        "cg-fct",
        FctScheme.class,
        "Continuous Galerkin with flux-corrected transport, for du/dt + div(v u) = 0");
    registry.add(
        "dg-entropy",
        DgEntropyScheme.class,
        "Linear DG for a scalar law, with an entropy inequality in every cell");
    registry
        .add(
            "enriched",
            EnrichedScheme.class,
            "Enriched Galerkin for a scalar law, with bounds and entropy limiting")
        .orFor(
            HasVectorVariables.class,
            EnrichedDgScheme.class,
            "For a system, the same as 'enriched-dg'");
    registry.add(
        "enriched-dg",
        EnrichedDgScheme.class,
        "Continuous plus broken polynomials, for any law, without limiters");
    registry.add(
        "residual-distribution",
        DistributionScheme.class,
        "Residual distribution and flux-corrected transport, for du/dt + v.grad(u) = 0");
  }
}
