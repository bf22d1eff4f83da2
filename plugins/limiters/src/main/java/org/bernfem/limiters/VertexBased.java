package org.bernfem.limiters;

import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.limiter.StateLimiter;
import org.bernfem.api.plugin.Cite;

/**
 * Kuzmin's vertex-based slope limiter, variable by variable. Where the linear part leaves the range
 * of the means around a vertex, the cell keeps only that part, scaled to fit.
 */
@Cite(
    "Kuzmin, \"A vertex-based hierarchical slope limiter for p-adaptive discontinuous Galerkin methods\"")
final class VertexBased implements StateLimiter {
  /** Deviations this small beside the mean are round-off. */
  private static final double ROUND_OFF = 1e-12;

  @Override
  public Function<Cell.Node, Vec> limit(Cell cell) {
    Vec mean = cell.mean().values();
    LinearPart linear = new LinearPart(cell);
    Vec shares =
        cell.nodes()
            .min(
                node -> {
                  Vec deviation = linear.at(node.offset());
                  Vec allowed = node.around().clip(mean.plus(deviation)).minus(mean);
                  return Vec.of(
                      mean.size(),
                      k ->
                          Expr.choose(
                              node.isVertex()
                                  .and(
                                      deviation
                                          .get(k)
                                          .abs()
                                          .greaterThan(
                                              allowed
                                                  .get(k)
                                                  .abs()
                                                  .plus(mean.get(k).abs().times(ROUND_OFF))
                                                  .times(1 + ROUND_OFF))),
                              allowed.get(k).over(deviation.get(k)),
                              Expr.ONE));
                });
    return linear.replacing(shares.map(share -> share.lessThan(Expr.ONE)), shares);
  }
}
