package org.bernfem.continuous.internal.edges.entropy;

import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.LinkEnd;
import org.bernfem.dg.internal.limiting.EntropyResidual;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;

/**
 * The share of its flux that an entropy fix must leave an edge, section 6.2 of Kuzmin, Hajduk and
 * Rupp.
 */
final class SmoothEdges implements Runnable {
  private final EdgeSpace space;
  private final Table sums;

  private final Steps steps = new Steps();

  SmoothEdges(EdgeSpace space) {
    this.space = space;
    EntropyResidual residual =
        new EntropyResidual(space.law(), space.services().mesh().dimension(), "spare_smooth");
    sums = space.nodes().table(EntropyResidual.TERMS);
    Function<LinkEnd, Vec> ofEnd =
        end -> residual.terms(end.own(), end.other(), end.gradient().vector());
    Function<EdgeSpace.Edge, Vec> ofEdge =
        edge -> ofEnd.apply(edge.left()).concat(ofEnd.apply(edge.right()));
    steps.add(space.edges().summing("entropy residual", sums, ofEdge.compose(space::edge)));
    steps.add(space.nodes().sharing(sums));
  }

  /** Measures the space's state. It is collective. */
  @Override
  public void run() {
    steps.run();
  }

  /** The share of a kernel's own edge. */
  Expr share(ItemKernel.Draft draft) {
    Expr left = EntropyResidual.of(draft.gather(sums, space.edges().firsts()));
    return Expr.ONE.minus(
        left.max(EntropyResidual.of(draft.gather(sums, space.edges().seconds()))));
  }
}
