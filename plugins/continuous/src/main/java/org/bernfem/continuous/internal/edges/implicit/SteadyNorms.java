package org.bernfem.continuous.internal.edges.implicit;

import java.util.Optional;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.continuous.internal.edges.graph.ConsistentMass;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * The L2 norms by which a steady solve judges a state whose rates are known. All are collective.
 */
final class SteadyNorms {
  private final EdgeRate rate;
  private final ConsistentMass ofVariables;
  private final ConsistentMass ofScalars;
  private final Table entropyRates;
  private final Table termSizes;
  private final Runnable kernel;

  SteadyNorms(EdgeSpace space, EdgeRate rate) {
    this.rate = rate;
    ofVariables = new ConsistentMass(space.nodes(), space.edges(), space.width());
    ofScalars = new ConsistentMass(space.nodes(), space.edges(), 1);
    entropyRates = space.nodes().table(1);
    termSizes = space.nodes().table(1);
    kernel = space.kernel("entropy rate", draft -> writeTerms(space, draft));
  }

  private void writeTerms(EdgeSpace space, ItemKernel.Draft draft) {
    Optional<ConvexEntropy> entropy =
        ConvexEntropy.of(space.law(), space.services().mesh().dimension())
            .filter(own -> space.width() > 1);
    State state = space.node(draft);
    Vec own = draft.read(rate.rates());
    Expr entropyRate = entropy.map(convex -> convex.variables(state).dot(own)).orElse(own.norm());
    Expr speed = rate.lowOrder().speed(draft.read(rate.lowOrder().results()));
    draft.write(entropyRates, Vec.of(entropyRate));
    draft.write(termSizes, Vec.of(state.values().norm().times(speed)));
  }

  /** That of du/dt. */
  double residual() {
    return ofVariables.norm(rate.rates());
  }

  /** That of a system's entropy rate, in which units do not matter; else that of du/dt. */
  double entropyResidual() {
    kernel.run();
    return ofScalars.norm(entropyRates);
  }

  /** That of the terms whose sum is du/dt. */
  double termSize() {
    kernel.run();
    return ofScalars.norm(termSizes);
  }
}
