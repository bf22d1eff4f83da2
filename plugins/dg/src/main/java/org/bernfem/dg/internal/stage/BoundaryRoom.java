package org.bernfem.dg.internal.stage;

import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * Lends the room that a node's links leave to its pairs on the boundary. Heat flows in through a
 * wall whose node is at its bound, since that node passes it on, and the wall's pair alone could
 * never admit it. Such a pair has no other node to agree with. So it may be merged with the limited
 * links, and the stage stays a convex combination.
 */
final class BoundaryRoom {
  /** What is not lent keeps round-off from taking a node beyond its bound. */
  private static final double LENT = 1 - 1e-10;

  private final CellProgram cells;
  private final Pairs pairs;
  private final CellConstants isBoundary;

  /** For each node, the sums of its links' scaled bar states and of their viscosities. */
  private final Region links;

  /** For each node, the summed sizes of the fluxes that its boundary pairs want. */
  private final Region wanted;

  /** Appends the loops that clear its sums. */
  BoundaryRoom(CellProgram cells, Pairs pairs, Routine routine) {
    this.cells = cells;
    this.pairs = pairs;
    isBoundary = new CellConstants(cells, cell -> cells.space().boundaryMasks(cell, any -> true));
    links = cells.scratch(cells.width() + 1);
    wanted = cells.scratch(1);
    links.clear(routine, cells.nodeCount());
    wanted.clear(routine, cells.nodeCount());
  }

  /** Notes the limited flux that a link gives to its left node. */
  void addLink(Loop loop, IntUnaryOperator node, Pair pair, Vec flux) {
    links
        .at(loop, node)
        .add(0, pair.left().scaledBarState().plus(flux).concat(Vec.of(pair.viscosity())));
  }

  /** Notes the flux that face node k wants, in iteration k. */
  void addWanted(Loop faceNodes, Vec flux) {
    wanted.at(faceNodes, pairs::inner).add(0, size(faceNodes, flux));
  }

  private Expr size(Loop faceNodes, Vec flux) {
    return flux.map(Expr::abs)
        .sum()
        .times(isBoundary.get(faceNodes, cells.reference().faces()::faceOfNode));
  }

  /** The pair of face node k, in iteration k, with a share of the links as great as its flux's. */
  Pair merged(Loop faceNodes, Pair pair, Vec flux) {
    Expr share =
        size(faceNodes, flux)
            .times(LENT)
            .over(wanted.read(faceNodes, pairs::inner).get(0).max(Double.MIN_NORMAL));
    Vec lent = links.read(faceNodes, pairs::inner).times(share);
    UnaryOperator<Pair.Side> widened =
        side ->
            PairTerms.side(
                side.state(),
                side.gradient(),
                side.scaledBarState().plus(lent.slice(0, cells.width())));
    return new Pair(
        widened.apply(pair.left()),
        widened.apply(pair.right()),
        pair.viscosity().plus(lent.get(cells.width())));
  }
}
