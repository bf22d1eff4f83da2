package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.space.internal.cells.CellProgram;

/** Numbers that come in twos: one for the positive fluctuation, then one for the negative. */
final class SignedParts {
  private SignedParts() {}

  static Vec of(Expr value) {
    return Vec.of(value.max(0), value.min(0));
  }

  /** The weights (45): how far a value lies from the greatest and from the least. */
  static Vec distances(Expr value, Expr least, Expr greatest) {
    return Vec.of(greatest.minus(value), least.minus(value));
  }

  /**
   * Amounts for each unit of weight. A test for zero, unlike a small ε, loses no mass (Remark 1).
   */
  static Vec ratios(Vec amounts, Vec weights) {
    return amounts.zip(
        weights,
        (amount, weight) -> Expr.choose(weight.equalTo(Expr.ZERO), Expr.ZERO, amount.over(weight)));
  }

  /** Appends the sums (40) of a cell's residuals, and returns the entry that holds them. */
  static Region appendSums(CellProgram cells, Routine routine, Region residual) {
    Region sums = cells.scratch(2);
    sums.clear(routine, 1);
    Loop nodes = routine.loop("fluctuations", cells.nodeCount());
    sums.at(nodes, node -> 0).add(0, of(residual.read(nodes).get(0)));
    return sums;
  }
}
