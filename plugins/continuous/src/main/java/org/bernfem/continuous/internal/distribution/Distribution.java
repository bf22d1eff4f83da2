package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * Hands the positive and the negative part of the Galerkin residual out to nodes that have room.
 *
 * @param fluctuations what is still to be handed out
 */
record Distribution(CellProgram cells, CellBounds bounds, Routine routine, Region fluctuations) {
  Distribution(CellProgram cells, CellBounds bounds, Region galerkin, Routine routine) {
    this(cells, bounds, routine, SignedParts.appendSums(cells, routine, galerkin));
  }

  /** Appends (46). */
  void overElement(Region residual) {
    Region factors = appendElementFactors();
    Loop nodes = routine.loop("element distribution", cells.nodeCount());
    residual.each(nodes).set(0, elementWeights(nodes).dot(factors.read(nodes, node -> 0)));
  }

  /**
   * Appends (61). The subcells take up to {@code failsafe} times their own fluctuations, and the
   * element the rest. Remark 4 prints the positive part's minimum for both signs.
   */
  void overSubcells(SubcellShares subcells, double failsafe, Region residual) {
    Region subcellFactors = cells.scratch(2);
    Loop once = routine.loop("failsafe", 1);
    Loop.Cursor remaining = fluctuations.each(once);
    Vec wanted = remaining.get(0, 2);
    Vec offered = subcells.total(once);
    Vec taken =
        Vec.of(
            wanted.get(0).min(offered.get(0).times(failsafe)),
            wanted.get(1).max(offered.get(1).times(failsafe)));
    subcellFactors.each(once).set(0, SignedParts.ratios(taken, offered));
    remaining.set(0, wanted.minus(taken));

    Region factors = appendElementFactors();
    Loop nodes = routine.loop("subcell distribution", cells.nodeCount());
    Expr fromSubcells = subcells.atNode(nodes).dot(subcellFactors.read(nodes, node -> 0));
    Expr fromElement = elementWeights(nodes).dot(factors.read(nodes, node -> 0));
    residual.each(nodes).set(0, fromSubcells.plus(fromElement));
  }

  /** The coefficients (47). */
  private Region appendElementFactors() {
    Region factors = cells.scratch(2);
    factors.clear(routine, 1);
    Loop nodes = routine.loop("element weights", cells.nodeCount());
    factors.at(nodes, node -> 0).add(0, elementWeights(nodes));
    Loop once = routine.loop("element factors", 1);
    Loop.Cursor sums = factors.each(once);
    sums.set(0, SignedParts.ratios(fluctuations.read(once), sums.get(0, 2)));
    return factors;
  }

  private Vec elementWeights(Loop nodes) {
    Vec range = bounds.range(nodes);
    return SignedParts.distances(cells.state().read(nodes).get(0), range.get(0), range.get(1));
  }
}
