package org.bernfem.core.internal.mesh.adaptive;

/**
 * How an indicator's values decide on the cells.
 *
 * @param margin the layers of cells of the last level that surround each cell which is to be split
 *     or kept
 * @param mostCells {@link Long#MAX_VALUE} for no limit
 */
public record Marking(
    int levels, double splitAbove, double mergeBelow, int margin, long mostCells, boolean merges) {
  /**
   * The same distance in cells of a level. Below half the value that splits, it falls with the
   * indicator's value, or each ripple would hold a patch of fine cells.
   */
  int layers(int level, double value) {
    return (int)
        Math.ceil(Math.scalb(margin * Math.min(1, 2 * value / splitAbove), level - levels));
  }
}
