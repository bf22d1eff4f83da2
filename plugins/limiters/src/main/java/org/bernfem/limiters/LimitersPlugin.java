package org.bernfem.limiters;

import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.limiters.internal.indicator.FormulaIndicator;
import org.bernfem.limiters.internal.indicator.Jumps;
import org.bernfem.limiters.internal.indicator.ModalDecay;
import org.bernfem.limiters.internal.indicator.Unresolved;

/** Registers the limiters. */
public final class LimitersPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add(
        "blend",
        Blend.class,
        "Blends a cell with the low-order scheme, as far as an indicator says");
    registry.add(
        "bounded-blend",
        Blend.Bounded.class,
        "The same, and local bounds where the indicator is not zero");
    registry.add(
        "artificial-viscosity",
        ArtificialViscosity.class,
        "Diffusion on a cell's control net, as far as an indicator says");
    registry.add(
        "zhang-shu",
        ZhangShu.class,
        "Scales a cell toward its mean after a stage, to keep its points positive");
    registry.add("minmod", Minmod.class, "The TVB minmod slope limiter, after a stage");
    registry.add(
        "vertex-based", VertexBased.class, "Kuzmin's vertex-based slope limiter, after a stage");
    registry.add("jumps", Jumps.class, "A cell's jumps against its own variation").asDefault();
    registry.add(
        "auto",
        Unresolved.class,
        "For [adapt]: a cell's jumps against the variation of the whole flow");
    registry.add(
        "modal-decay", ModalDecay.class, "Persson and Peraire's share of the highest degree");
    registry.add(
        "formula", FormulaIndicator.class, "A formula of a cell's means, ranges and jumps");
    registry.add(
        "low-order", LowOrder.class, "No antidiffusion: first order, and every bound holds");
    registry.add("positivity", Positivity.class, "Keeps density, pressure and the like positive");
    registry.add(
        "local-bounds", LocalBounds.class, "Keeps each coefficient within its neighbours' range");
    registry.add(
        "smooth-bounds",
        SmoothBounds.class,
        "Local bounds, in the cells that a sensor finds troubled");
    registry.add(
        "clip-and-scale",
        ClipAndScale.class,
        "Clips an element's contributions node by node, then restores their sum");
    registry.add("scale", Scale.class, "Scales all of an element's contributions by one factor");
    registry.add(
        "entropy-viscosity",
        EntropyViscosity.class,
        "Berthon's viscosity against the entropy that a time step produces");
    registry.add("entropy", Entropy.class, "Lets no pair of nodes produce entropy");
  }
}
