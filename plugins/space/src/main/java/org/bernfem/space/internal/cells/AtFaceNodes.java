package org.bernfem.space.internal.cells;

import java.util.function.ToIntFunction;
import org.bernfem.api.kernel.Region;
import org.bernfem.space.internal.layout.Batch;

/**
 * Numbers that a field has at each face node of a cell.
 *
 * @param region a batch's part of the field, with as many slots in an entry as are to be moved
 * @param start where that part starts
 */
public record AtFaceNodes(Region region, ToIntFunction<Batch> start, Places places) {
  /** Where a node of a cell's face has its first number. */
  public interface Places {
    int index(int cell, int face, int node);
  }
}
