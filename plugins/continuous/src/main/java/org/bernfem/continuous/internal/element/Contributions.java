package org.bernfem.continuous.internal.element;

import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * What a cell would add to one variable at its nodes, on its way through element limiters. Loops
 * take entry k in iteration k.
 *
 * @param entries for each entry the components of a {@code Contribution}
 */
public record Contributions(CellProgram cells, Routine routine, Region entries) {
  public Contributions(CellProgram cells, Routine routine) {
    this(cells, routine, cells.scratch(3));
  }

  /** Whether some limiter leaves nothing of any contribution, so that no target is needed. */
  public static boolean areDroppedBy(List<ElementLimiter> limiters) {
    return limiters.stream().anyMatch(LimiterLoops::dropsAll);
  }

  public void setRaw(Loop loop, Expr value) {
    entries.each(loop).set(0, value);
  }

  /**
   * Sets the least and the greatest value that keep a node within its bounds. Round-off, or a step
   * beyond the bound, can put the low-order result outside; zero stays allowed.
   */
  public void setRoom(Loop loop, Vec room) {
    entries.each(loop).set(1, Vec.of(room.get(0).min(0), room.get(1).max(0)));
  }

  /** Appends limiters, for an entry at each node. */
  public void limit(List<ElementLimiter> limiters) {
    limit(limiters, 1, cells.nodeCount());
  }

  /**
   * The same for groups that are limited each by itself. Entry k belongs to group k modulo their
   * count.
   */
  public void limit(List<ElementLimiter> limiters, int groupCount, int groupSize) {
    for (ElementLimiter limiter : limiters) {
      new LimiterLoops(this, groupCount, groupSize).append(limiter);
    }
  }

  /** The raw value or, after {@link #limit}, the limited one. */
  public Expr value(Loop loop) {
    return entries.each(loop).get(0);
  }
}
