package org.bernfem.continuous.internal.edges.entropy;

import java.util.Optional;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.Pair;
import org.bernfem.continuous.internal.edges.graph.Edges;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.LimitedFluxes;
import org.bernfem.continuous.internal.edges.rate.LowOrderRate;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * Scales the limited fluxes so that a forward Euler step produces no entropy: (4.15) and (4.16) of
 * Kuzmin, Hajduk and Rupp. The Hessian is that of the node's state, which is exact for u²/2.
 */
public final class ExplicitEntropyFix {
  /** A node sums its edges' production, the norms of their fluxes, and their budgets. */
  private static final int TERMS = 3;

  private final EdgeSpace space;
  private final LowOrderRate lowOrder;
  private final HasEntropyBound bound;
  private final ConvexEntropy entropy;
  private final Table sums;
  private final Table factors;

  public ExplicitEntropyFix(EdgeSpace space, LowOrderRate lowOrder) {
    this.space = space;
    this.lowOrder = lowOrder;
    bound = space.chain().entropyBound().orElseThrow();
    entropy = space.services().entropyOf(bound);
    sums = space.nodes().table(TERMS);
    factors = space.nodes().table(1);
  }

  /** Adds the steps that scale some fluxes. */
  public void addTo(Steps steps, LimitedFluxes fluxes, boolean sparesSmooth) {
    Edges edges = space.edges();
    steps.add(edges.summing("entropy of a step", sums, own -> edgeTerms(own, fluxes.read(own))));
    steps.add(space.kernel("entropy factors", this::writeFactor));
    steps.add(space.nodes().sharing(factors));
    Optional<SmoothEdges> smooth =
        sparesSmooth ? Optional.of(new SmoothEdges(space)) : Optional.empty();
    smooth.ifPresent(steps::add);
    steps.add(space.kernel("entropy fix", draft -> writeFix(draft, fluxes, smooth)));
  }

  private void writeFix(
      ItemKernel.Draft draft, LimitedFluxes fluxes, Optional<SmoothEdges> smooth) {
    Expr ofFirst = draft.gather(factors, space.edges().firsts()).get(0);
    Expr factor = ofFirst.min(draft.gather(factors, space.edges().seconds()).get(0));
    Expr spared = smooth.map(edges -> factor.max(edges.share(draft))).orElse(factor);
    fluxes.write(draft, fluxes.read(draft).times(spared));
  }

  private Vec edgeTerms(ItemKernel.Draft draft, Vec flux) {
    Pair pair = lowOrder.pair(draft, space.edge(draft));
    Vec difference = space.edges().difference(draft, lowOrder.results());
    Vec change = lowOrder.rate(difference).times(space.eulerStep(draft));
    return endTerms(pair, flux, change)
        .concat(endTerms(pair.reversed(), flux.negated(), change.negated()));
  }

  /** All terms are twice the paper's. */
  private Vec endTerms(Pair pair, Vec flux, Vec lowOrderChange) {
    State own = pair.left().state();
    Vec weighted = entropy.hessianTimes(own, flux);
    Vec fall = entropy.variables(own).minus(entropy.variables(pair.right().state()));
    Expr production = fall.dot(flux).plus(lowOrderChange.dot(weighted));
    return Vec.of(production.max(0), flux.dot(weighted).max(0).sqrt(), bound.budget(pair));
  }

  private void writeFactor(ItemKernel.Draft draft) {
    Vec own = draft.read(sums);
    Expr step = space.eulerStep(draft);
    Expr mass = space.mass(draft);
    Vec rate = lowOrder.rate(draft.read(lowOrder.results()));
    Expr production = own.get(0).plus(own.get(1).squared().times(step).over(mass));
    Expr curvature = rate.dot(entropy.hessianTimes(space.node(draft), rate));
    Expr budget = own.get(2).minus(curvature.times(step).times(mass)).max(0);
    Expr factor = Expr.choose(production.greaterThan(budget), budget.over(production), Expr.ONE);
    draft.write(factors, Vec.of(factor));
  }
}
