package org.bernfem.dg.internal.limiting;

import java.util.function.Function;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.space.internal.cells.CellProgram;

/** Appends the least and the greatest of some values over a cell. */
public final class CellRange {
  private final CellProgram cells;
  private final Routine routine;
  private final Region range;

  /** Starts from bounds that are given in a loop of one iteration. */
  public CellRange(CellProgram cells, Routine routine, Function<Loop, Bounds> start) {
    this.cells = cells;
    this.routine = routine;
    Loop once = routine.loop("first range", 1);
    Vec packed = PackedBounds.pack(start.apply(once));
    range = cells.scratch(packed.size());
    range.each(once).set(0, packed);
  }

  /** The widest of the bounds that node k has in iteration k. */
  public static CellRange ofBounds(
      CellProgram cells, Routine routine, Function<Loop, Bounds> atNode) {
    CellRange range = new CellRange(cells, routine, atNode);
    range.include(atNode);
    return range;
  }

  /** The range of the values that node k has in iteration k. */
  public static CellRange of(CellProgram cells, Routine routine, Function<Loop, Vec> atNode) {
    return ofBounds(cells, routine, atNode.andThen(Bounds::at));
  }

  /** Widens it by the bounds that node k has in iteration k. */
  public void include(Function<Loop, Bounds> atNode) {
    Loop nodes = routine.loop("cell range", cells.nodeCount());
    PackedBounds.widen(range.atFirst(nodes), atNode.apply(nodes));
  }

  /** The range as {@link PackedBounds}, in every iteration. */
  public Vec read(Loop loop) {
    return range.readFirst(loop);
  }

  /** Gives it to each node of a region. */
  public void spread(Region into) {
    Loop nodes = routine.loop("cell bounds", cells.nodeCount());
    into.each(nodes).set(0, read(nodes));
  }
}
