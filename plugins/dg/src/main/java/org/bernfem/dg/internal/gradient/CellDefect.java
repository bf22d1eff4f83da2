package org.bernfem.dg.internal.gradient;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * Where a term is no divergence, the Galerkin scheme and the low-order one differ in a cell's
 * total, which no flux between its nodes can make up. This shares that out by mass, as far as the
 * cell is not limited.
 *
 * @param rows not zero for the variables that have such a term
 */
public record CellDefect(CellProgram cells, Vec rows) implements Term {
  @Override
  public BiFunction<Loop, Vec, Vec> beforeLimiting(
      Routine routine,
      Region imbalance,
      Region assembled,
      Function<Loop, Expr> strength,
      Function<Loop, Expr> isBlocked) {
    int width = cells.width();
    Region totals = cells.scratch(width + 1);
    totals.clear(routine, 1);
    Loop sum = routine.loop("cell defect", cells.nodeCount());
    totals
        .atFirst(sum)
        .add(0, imbalance.read(sum).concat(Vec.of(cells.geometry().lumpedMass(sum))));
    Loop nodes = routine.loop("shared defect", cells.nodeCount());
    Vec total = totals.readFirst(nodes);
    Vec share =
        Vec.of(width, k -> rows.get(k).is(0) ? Expr.ZERO : total.get(k))
            .times(cells.geometry().lumpedMass(nodes).over(total.get(width)));
    imbalance.each(nodes).add(0, share.negated());
    assembled.each(nodes).add(0, share.times(Expr.ONE.minus(strength.apply(nodes))));
    return (links, flux) -> flux;
  }
}
