package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import java.util.function.IntUnaryOperator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Pair;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.limiting.PackedBounds;
import org.bernfem.schemes.internal.conservation.shared.pairs.Pairs;
import org.bernfem.toolkit.internal.kernel.Region;

/**
 * The local bounds of a batch's nodes from their own pairs, before those at one point are joined.
 */
final class StencilBounds {
  private final Region bounds;
  private final Routine routine;

  StencilBounds(CellProgram cells, Pairs pairs, LimiterChain chain) {
    int count = chain.boundedCount() * cells.width();
    bounds = cells.argument(2 * count);
    routine = cells.program().routine();
    if (count == 0) {
      return;
    }
    Vec empty = chain.emptyBounds(cells.width());
    bounds.each(routine.loop("empty bounds", cells.nodeCount())).set(0, empty);
    Loop links = pairs.overLinks(routine, "link bounds");
    Pair pair = pairs.link(links).pair();
    widen(links, pairs::first, chain.boundsFrom(pair));
    widen(links, pairs::second, chain.boundsFrom(pair.reversed()));
    Loop faces = pairs.overFaceNodes(routine, "face bounds");
    widen(faces, pairs::inner, chain.boundsFrom(pairs.face(faces).pair()));
  }

  private void widen(Loop loop, IntUnaryOperator node, Bounds range) {
    PackedBounds.widen(bounds.at(loop, node), range);
  }

  /** For each node the lower bounds, then the upper ones. */
  Region region() {
    return bounds;
  }

  /** Computes the bounds, from prepared pairs. */
  void compute(Frame frame) {
    frame.run(routine);
  }
}
