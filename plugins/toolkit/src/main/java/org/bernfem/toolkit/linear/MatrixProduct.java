package org.bernfem.toolkit.linear;

import java.util.Arrays;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.SparseMatrix;

/** A constant matrix times expressions. */
final class MatrixProduct {
  private MatrixProduct() {}

  static Vec of(double[][] matrix, Vec values) {
    return Vec.of(matrix.length, row -> Vec.constant(matrix[row]).dot(values));
  }

  static Vec of(SparseMatrix matrix, Vec values) {
    Expr[] image = new Expr[matrix.rowCount()];
    Arrays.fill(image, Expr.ZERO);
    matrix.forEach(
        (row, column, entry) -> image[row] = image[row].plus(values.get(column).times(entry)));
    return Vec.of(image);
  }
}
