package org.bernfem.limiters;

import java.util.function.Function;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.toolkit.limiting.PositiveQuantities;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/**
 * Scales a cell's deviation from its mean, as far as the positive quantities need at its points.
 */
@Cite(
    "Zhang and Shu, \"On positivity-preserving high order discontinuous Galerkin schemes for compressible Euler equations on rectangular meshes\"")
final class ZhangShu implements StateLimiter {
  private final PositivityLimiter positivity;

  ZhangShu(Equation equation, Dimension dimension) {
    positivity =
        new PositivityLimiter(equation, PositiveQuantities.of(equation, dimension.count()));
  }

  @Override
  public Function<Cell.Node, Vec> limit(Cell cell) {
    Vec mean = cell.mean().values();
    Expr share =
        cell.leastAtPoints(
            state -> positivity.admissibleShare(state.with(mean), state.values().minus(mean)));
    return node ->
        Vec.choose(
            share.lessThan(Expr.ONE),
            node.state().scaledAbout(cell.mean(), share).values(),
            node.state().values());
  }

  @Override
  public boolean keepsPointsPositive() {
    return true;
  }
}
