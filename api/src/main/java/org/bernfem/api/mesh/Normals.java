package org.bernfem.api.mesh;

import java.util.Arrays;
import org.bernfem.api.Unpromised;

/** The geometry of a cell's faces. */
@Unpromised
public final class Normals {
  private Normals() {}

  /**
   * The outward normal at a reference point of a face, as long as the ratio of the face's measures
   * there.
   */
  public static double[] at(Mesh mesh, int cell, int face, double[] inCell) {
    double[][] jacobian = mesh.map(cell).jacobian(inCell);
    double[] reference = mesh.shape(cell).faceNormal(face);
    int size = reference.length;
    double[] normal = new double[size];
    double determinant = 0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        normal[row] += cofactor(jacobian, row, column) * reference[column];
      }
      determinant += jacobian[row][0] * cofactor(jacobian, row, 0);
    }
    double sign = Math.signum(determinant);
    return Arrays.stream(normal).map(component -> sign * component).toArray();
  }

  private static double cofactor(double[][] matrix, int i, int j) {
    return switch (matrix.length) {
      case 1 -> 1;
      case 2 -> (i == j ? 1 : -1) * matrix[1 - i][1 - j];
      default ->
          matrix[(i + 1) % 3][(j + 1) % 3] * matrix[(i + 2) % 3][(j + 2) % 3]
              - matrix[(i + 1) % 3][(j + 2) % 3] * matrix[(i + 2) % 3][(j + 1) % 3];
    };
  }
}
