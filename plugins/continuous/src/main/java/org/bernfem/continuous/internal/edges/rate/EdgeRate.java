package org.bernfem.continuous.internal.edges.rate;

import java.util.Optional;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.continuous.internal.edges.graph.ConsistentMass;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;

/** The right-hand side of the scheme: a target flux on each edge, limited by the chain. */
public final class EdgeRate {
  /** The antidiffusive flux m (du_i/dt - du_j/dt) + d (u_i - u_j), by the rates in it. */
  public enum Target {
    /** The low-order rates, which damp the shortest waves. */
    STABILISED,
    /** Galerkin's, from a solve with the mass matrix. */
    GALERKIN,
    /** None, which is the lumped Galerkin scheme. */
    STEADY
  }

  private final EdgeSpace space;
  private final LimiterChain chain;
  private final LowOrderRate lowOrder;
  private final LimitedFluxes fluxes;
  private final Steps limiting = new Steps();

  /** Takes any numerical flux that stands in for the target. */
  public EdgeRate(
      EdgeSpace space, LimiterChain chain, Target target, Optional<NumericalFlux> flux) {
    this.chain = chain;
    this.space = space;
    lowOrder = new LowOrderRate(space);
    fluxes = new LimitedFluxes(space, lowOrder);
    Optional<Table> galerkinRates =
        target == Target.GALERKIN ? Optional.of(appendGalerkinRates()) : Optional.empty();
    limiting.add(
        space.kernel("edge limiter", draft -> writeLimiter(draft, target, flux, galerkinRates)));
  }

  /** The steps that find the limited {@link #fluxes}, to which a fix may add its own. */
  public Steps limiting() {
    return limiting;
  }

  /** Undoing the viscosity leaves Galerkin's residual, for the consistent mass matrix to solve. */
  private Table appendGalerkinRates() {
    ConsistentMass mass = new ConsistentMass(space.nodes(), space.edges(), space.width());
    limiting.add(space.kernel("no viscosity", this::writeUndoneViscosity));
    limiting.add(fluxes::assemble);
    limiting.add(() -> mass.solve(fluxes.rates()));
    return mass.solution();
  }

  private void writeUndoneViscosity(ItemKernel.Draft draft) {
    EdgeSpace.Edge edge = space.edge(draft);
    fluxes.write(draft, edge.jump().times(lowOrder.pair(draft, edge).viscosity().negated()));
  }

  private void writeLimiter(
      ItemKernel.Draft draft,
      Target target,
      Optional<NumericalFlux> flux,
      Optional<Table> galerkinRates) {
    EdgeSpace.Edge edge = space.edge(draft);
    Pair pair = lowOrder.pair(draft, edge);
    Vec left = draft.gather(lowOrder.results(), space.edges().firsts());
    Vec right = draft.gather(lowOrder.results(), space.edges().seconds());
    Vec rateDifference =
        galerkinRates
            .map(rates -> space.edges().difference(draft, rates))
            .orElse(lowOrder.rate(left).minus(lowOrder.rate(right)));
    Expr mass = target == Target.STEADY ? Expr.ZERO : edge.geometry().mass();
    Vec raw =
        flux.map(wanted -> towards(wanted, edge, pair.viscosity()))
            .orElse(rateDifference.times(mass).minus(edge.jump().times(pair.viscosity())));
    fluxes.write(draft, chain.limit(pair, lowOrder.bounds(left), lowOrder.bounds(right), raw));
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

  public LowOrderRate lowOrder() {
    return lowOrder;
  }

  public LimitedFluxes fluxes() {
    return fluxes;
  }

  /**
   * Computes the rates of a state, with antidiffusion or as the low-order scheme's. It is
   * collective.
   */
  public void compute(double time, double[] state, boolean isLimited) {
    space.enter(time, state);
    lowOrder.compute();
    if (isLimited) {
      limiting.run();
    } else {
      fluxes.clear();
    }
    fluxes.assemble();
  }

  public Table rates() {
    return fluxes.rates();
  }
}
