package org.bernfem.core.internal.mesh.adaptive;

import java.util.Arrays;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/**
 * One affine map after another. Taken from its vertices instead, a small cell would be twisted by
 * their round-off.
 */
final class AffineMap implements CellMap {
  private final double[] origin;
  private final double[][] jacobian;

  AffineMap(CellMap outer, CellMap inner, int dimension) {
    double[] zero = new double[dimension];
    origin = outer.position(inner.position(zero));
    double[][] columns = Vectors.transpose(inner.jacobian(zero));
    jacobian = outer.jacobian(zero);
    Arrays.setAll(jacobian, row -> Vectors.product(columns, jacobian[row]));
  }

  @Override
  public double[] position(double[] reference) {
    double[] position = new double[origin.length];
    for (int axis = 0; axis < position.length; axis++) {
      position[axis] = origin[axis] + Vectors.dot(jacobian[axis], reference);
    }
    return position;
  }

  @Override
  public double[][] jacobian(double[] reference) {
    double[][] copy = new double[jacobian.length][];
    Arrays.setAll(copy, row -> jacobian[row].clone());
    return copy;
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  @Override
  public int order() {
    return 1;
  }
}
