package org.bernfem.core.internal.mesh.adaptive;

import com.google.common.math.IntMath;
import java.math.RoundingMode;

/**
 * How an indicator's values decide on the cells.
 *
 * @param margin the layers of cells of the last level that surround each cell which is to be split
 *     or kept
 * @param mostCells {@link Long#MAX_VALUE} for no limit
 */
public record Marking(
    int levels, double splitAbove, double mergeBelow, int margin, long mostCells, boolean merges) {
  /** The same distance in cells of a level. */
  int layers(int level) {
    return IntMath.divide(margin, 1 << (levels - level), RoundingMode.UP);
  }
}
