package org.bernfem.weak.internal.characteristics;

/**
 * Where the walk toward a point has ended: at that point, or at the boundary face before it.
 *
 * @param position that of the spot itself
 * @param target the point, moved across any periodic sides on the way
 */
@SuppressWarnings("ArrayRecordComponent") // Spots are never compared.
record CellPoint(int cell, double[] reference, double[] position, int face, double[] target) {
  static final int INSIDE = -1;

  static CellPoint inside(int cell, double[] reference, double[] position) {
    return new CellPoint(cell, reference, position, INSIDE, position);
  }

  boolean isInside() {
    return face == INSIDE;
  }
}
