package org.bernfem.schemes;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.form.HasComplexAmplitudes;
import org.bernfem.api.form.VectorForm;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.schemes.internal.conservation.cg.ConvexCgScheme;
import org.bernfem.schemes.internal.conservation.cgedges.EdgeScheme;
import org.bernfem.schemes.internal.conservation.cgfct.FctScheme;
import org.bernfem.schemes.internal.conservation.cgweno.WenoScheme;
import org.bernfem.schemes.internal.conservation.dg.DgScheme;
import org.bernfem.schemes.internal.conservation.dgentropy.DgEntropyScheme;
import org.bernfem.schemes.internal.conservation.distribution.DistributionScheme;
import org.bernfem.schemes.internal.conservation.enriched.EnrichedScheme;
import org.bernfem.schemes.internal.conservation.enricheddg.EnrichedDgScheme;
import org.bernfem.schemes.internal.weak.cg.CgScheme;
import org.bernfem.schemes.internal.weak.characteristics.CharacteristicsScheme;
import org.bernfem.schemes.internal.weak.hp.HpScheme;
import org.bernfem.schemes.internal.weak.vector.VectorScheme;

/** Registers the schemes. */
public final class SchemesPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry
        .add("dg", DgScheme.class, "Discontinuous Galerkin, with monolithic convex limiting")
        .asDefault();
    registry
        .add("cg", CgScheme.class, "Continuous Galerkin, for weak forms")
        .orFor(
            ConservationLaw.class,
            ConvexCgScheme.class,
            "Continuous Galerkin with convex limiting, for conservation laws")
        .asDefaultFor(WeakForm.class);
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
    registry
        .add("hcurl", VectorScheme.OfCurl.class, "Edge elements, for fields with a curl")
        .asDefaultFor(VectorForm.OfCurl.class);
    registry
        .add("hdiv", VectorScheme.OfDivergence.class, "Face elements, for fields with a divergence")
        .asDefaultFor(VectorForm.OfDivergence.class);
    registry
        .add(
            "hp",
            HpScheme.class,
            "Continuous Galerkin with a degree for each cell, for linear steady forms in 2D")
        .asDefaultFor(HasComplexAmplitudes.class);
    registry.add(
        "characteristics",
        CharacteristicsScheme.class,
        "Continuous Galerkin along the characteristics, for convection at any step");
    registry.add(
        "residual-distribution",
        DistributionScheme.class,
        "Residual distribution and flux-corrected transport, for du/dt + v.grad(u) = 0");
  }
}
