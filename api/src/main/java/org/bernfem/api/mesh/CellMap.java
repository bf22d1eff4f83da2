package org.bernfem.api.mesh;

/**
 * The map from a reference {@link Shape} to a cell. Its Jacobian determinant keeps one sign, which
 * may be negative. It is a polynomial; on a pyramid, one on each side of the plane x + y + z = 1.
 */
public interface CellMap {
  /** The image of a reference point, in a new array. */
  double[] position(double[] reference);

  /** The derivative of coordinate i by reference coordinate k, at {@code [i][k]}. */
  double[][] jacobian(double[] reference);

  /** Whether the Jacobian is constant, to round-off. */
  boolean isAffine();

  /** The degree along an edge: 1 for a cell with straight edges. */
  int order();
}
