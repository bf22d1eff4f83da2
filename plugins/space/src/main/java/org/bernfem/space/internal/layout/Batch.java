package org.bernfem.space.internal.layout;

/**
 * Cells of one group that are computed together. Lanes beyond its cells repeat the last one, and
 * are kept equal to it.
 */
public final class Batch {
  private final int index;
  private final CellGroup group;
  private final int[] cells;
  private final long firstNode;

  Batch(int index, CellGroup group, int[] cells, long firstNode) {
    this.index = index;
    this.group = group;
    this.cells = cells;
    this.firstNode = firstNode;
  }

  /** The same cells in another layout. */
  Batch in(CellGroup otherGroup, long otherFirstNode) {
    return new Batch(index, otherGroup, cells, otherFirstNode);
  }

  public int index() {
    return index;
  }

  public CellGroup group() {
    return group;
  }

  /** The number of lanes with a cell of their own. */
  public int cellCount() {
    return cells.length;
  }

  public int cell(int lane) {
    return cells[Math.min(lane, cells.length - 1)];
  }

  /** The number of nodes in one lane of all earlier batches. */
  long firstNode() {
    return firstNode;
  }
}
