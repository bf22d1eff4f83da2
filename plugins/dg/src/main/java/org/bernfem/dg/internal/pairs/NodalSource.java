package org.bernfem.dg.internal.pairs;

import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * A source as the limited scheme adds it: its value at each node times the lumped mass, so that a
 * sink cannot take from a node what is not there. What this misses of the cell's integral is shared
 * out in proportion to those terms' sizes, which keeps their signs.
 */
public final class NodalSource {
  private NodalSource() {}

  /** Appends the loops that write each node's term to a region: zeros, if the law has no source. */
  public static void append(CellProgram cells, Routine routine, Terms ofLaw, Region terms) {
    cells
        .space()
        .law()
        .ability(HasSource.class)
        .ifPresentOrElse(
            law -> append(cells, routine, law, ofLaw, terms),
            () -> terms.clear(routine, cells.nodeCount()));
  }

  private static void append(
      CellProgram cells, Routine routine, HasSource law, Terms ofLaw, Region terms) {
    int width = cells.width();
    Region missing = cells.scratch(width);
    Region size = cells.scratch(width);
    missing.clear(routine, 1);
    size.clear(routine, 1);

    Quadrature rule = cells.reference().rule();
    Loop integral = routine.loop("source integral", rule.size());
    integral
        .at(missing.buffer())
        .add(0, ofLaw.sources().read(integral).times(integral.constant(rule::weight)));

    Loop nodal = routine.loop("nodal source", cells.nodeCount());
    Vec term =
        cells.source(law, nodal, cells.nodeState(nodal)).times(cells.geometry().lumpedMass(nodal));
    // A source that is singular at a node, as 1/r is on an axis, is left to the quadrature points.
    term =
        term.map(
            value -> Expr.choose(value.abs().atMost(Expr.of(Double.MAX_VALUE)), value, Expr.ZERO));
    terms.each(nodal).set(0, term);
    nodal.at(missing.buffer()).add(0, term.negated());
    nodal.at(size.buffer()).add(0, weights(ofLaw, nodal, term));

    Loop sharing = routine.loop("source defect", cells.nodeCount());
    Loop.Cursor node = terms.each(sharing);
    Vec own = node.get(0, width);
    Vec shares =
        weights(ofLaw, sharing, own)
            .zip(
                size.read(sharing, k -> 0),
                (value, sum) ->
                    Expr.choose(
                        sum.greaterThan(Expr.ZERO),
                        value.over(sum),
                        Expr.of(1.0 / cells.nodeCount())));
    node.set(0, own.plus(shares.zip(missing.read(sharing, k -> 0), Expr::times)));
  }

  /** By what node k shares in the defect, in iteration k. */
  private static Vec weights(Terms ofLaw, Loop loop, Vec values) {
    Vec weights = values.map(Expr::abs);
    for (Term term : ofLaw.all()) {
      weights = term.sourceShares(loop, weights);
    }
    return weights;
  }
}
