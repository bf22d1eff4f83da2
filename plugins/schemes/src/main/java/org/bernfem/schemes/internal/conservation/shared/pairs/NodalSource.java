package org.bernfem.schemes.internal.conservation.shared.pairs;

import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.layer.Layer;

/**
 * A source as the limited scheme adds it: its value at each node times the lumped mass, so that a
 * sink cannot take from a node what is not there. What this misses of the cell's integral is shared
 * out in proportion to those terms' sizes, which keeps their signs. A force on water is shared by
 * volume, since friction is greatest in films that hold next to no momentum.
 */
public final class NodalSource {
  private NodalSource() {}

  /** Appends the loops that write each node's term to a region: zeros, if the law has no source. */
  public static void append(CellProgram cells, Routine routine, Region atPoints, Region terms) {
    cells
        .space()
        .law()
        .ability(HasSource.class)
        .ifPresentOrElse(
            law -> append(cells, routine, law, atPoints, terms),
            () -> terms.clear(routine, cells.nodeCount()));
  }

  private static void append(
      CellProgram cells, Routine routine, HasSource law, Region atPoints, Region terms) {
    int width = cells.width();
    Region missing = cells.scratch(width);
    Region size = cells.scratch(width);
    missing.clear(routine, 1);
    size.clear(routine, 1);

    Quadrature rule = cells.reference().rule();
    Loop integral = routine.loop("source integral", rule.size());
    integral
        .at(missing.buffer())
        .add(0, atPoints.read(integral).times(integral.constant(rule::weight)));

    Loop nodal = routine.loop("nodal source", cells.nodeCount());
    Vec term =
        cells.source(law, nodal, cells.nodeState(nodal)).times(cells.geometry().lumpedMass(nodal));
    // A source that is singular at a node, as 1/r is on an axis, is left to the quadrature points.
    term =
        term.map(
            value -> Expr.choose(value.abs().atMost(Expr.of(Double.MAX_VALUE)), value, Expr.ZERO));
    terms.each(nodal).set(0, term);
    nodal.at(missing.buffer()).add(0, term.negated());
    nodal.at(size.buffer()).add(0, weights(cells, nodal, term));

    Loop sharing = routine.loop("source defect", cells.nodeCount());
    Loop.Cursor node = terms.each(sharing);
    Vec own = node.get(0, width);
    Vec shares =
        weights(cells, sharing, own)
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
  private static Vec weights(CellProgram cells, Loop loop, Vec terms) {
    if (cells.space().law().ability(HasFreeSurface.class).isEmpty()) {
      return terms.map(Expr::abs);
    }
    Expr volume =
        cells.state().read(loop).get(Layer.DEPTH).abs().times(cells.geometry().lumpedMass(loop));
    return Vec.of(terms.size(), k -> k == Layer.DEPTH ? terms.get(k).abs() : volume);
  }
}
