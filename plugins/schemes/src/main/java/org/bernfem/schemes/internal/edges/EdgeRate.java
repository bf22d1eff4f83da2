package org.bernfem.schemes.internal.edges;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.schemes.internal.graph.ConsistentMass;
import org.bernfem.schemes.internal.graph.ItemKernel;
import org.bernfem.schemes.internal.graph.Table;

/** The right-hand side of the scheme: a target flux on each edge, limited by the chain. */
final class EdgeRate {
  private final EdgeSpace space;
  private final LowOrderRate lowOrder;
  private final LimitedFluxes fluxes;
  private final List<Runnable> limiting = new ArrayList<>();

  EdgeRate(EdgeSpace space, EdgeScheme.Settings settings) {
    this.space = space;
    lowOrder = new LowOrderRate(space);
    fluxes = new LimitedFluxes(space, lowOrder);
    Optional<Table> galerkinRates =
        settings.target() == EdgeScheme.Target.GALERKIN
            ? Optional.of(appendGalerkinRates())
            : Optional.empty();
    limiting.add(
        space.kernel("edge limiter", draft -> writeLimiter(draft, settings, galerkinRates)));
    if (settings.stepEntropy() == EdgeScheme.StepEntropy.EXPLICIT) {
      limiting.add(new ExplicitEntropyFix(space, lowOrder, fluxes, settings.spareSmooth()));
    }
  }

  /** Undoing the viscosity leaves Galerkin's residual, for the consistent mass matrix to solve. */
  private Table appendGalerkinRates() {
    ConsistentMass mass = new ConsistentMass(space.nodes(), space.edges(), space.width());
    limiting.add(
        space.kernel(
            "no viscosity",
            draft -> {
              EdgeSpace.Edge edge = space.edge(draft);
              fluxes.write(
                  draft, edge.jump().times(lowOrder.pair(draft, edge).viscosity().negated()));
            }));
    limiting.add(fluxes::assemble);
    limiting.add(() -> mass.solve(fluxes.rates()));
    return mass.solution();
  }

  private void writeLimiter(
      ItemKernel.Draft draft, EdgeScheme.Settings settings, Optional<Table> galerkinRates) {
    EdgeSpace.Edge edge = space.edge(draft);
    Pair pair = lowOrder.pair(draft, edge);
    Vec left = draft.gather(lowOrder.results(), space.edges().firsts());
    Vec right = draft.gather(lowOrder.results(), space.edges().seconds());
    Vec rateDifference =
        galerkinRates
            .map(
                rates ->
                    draft
                        .gather(rates, space.edges().firsts())
                        .minus(draft.gather(rates, space.edges().seconds())))
            .orElse(lowOrder.rate(left).minus(lowOrder.rate(right)));
    Expr mass = settings.target() == EdgeScheme.Target.STEADY ? Expr.ZERO : edge.geometry().mass();
    Vec target =
        settings
            .flux()
            .map(flux -> towards(flux, edge, pair.viscosity()))
            .orElse(rateDifference.times(mass).minus(edge.jump().times(pair.viscosity())));
    fluxes.write(
        draft, space.chain().limit(pair, lowOrder.bounds(left), lowOrder.bounds(right), target));
  }

  /** What turns the edge's Lax-Friedrichs flux into another numerical flux. */
  private static Vec towards(NumericalFlux flux, EdgeSpace.Edge edge, Expr viscosity) {
    Vec gradient = edge.geometry().skewGradient();
    Expr length = gradient.norm();
    Vec wanted =
        flux.flux(edge.left().own(), edge.right().own(), gradient.over(length))
            .times(length.times(-2));
    return Vec.choose(length.greaterThan(Expr.ZERO), wanted, Vec.zero(wanted.size()))
        .minus(edge.exchange(viscosity));
  }

  LowOrderRate lowOrder() {
    return lowOrder;
  }

  LimitedFluxes fluxes() {
    return fluxes;
  }

  /**
   * Computes the rates of a state, with antidiffusion or as the low-order scheme's. It is
   * collective.
   */
  void compute(double time, double[] state, boolean isLimited) {
    space.enter(time, state);
    lowOrder.compute();
    if (isLimited) {
      for (int k = 0; k < limiting.size(); k++) {
        limiting.get(k).run();
      }
    } else {
      fluxes.clear();
    }
    fluxes.assemble();
  }

  Table rates() {
    return fluxes.rates();
  }
}
