package org.bernfem.meshes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.MeshOptions;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** What every mesh must satisfy, checked through the public view alone. */
final class MeshChecks {
  private MeshChecks() {}

  static MeshOptions periodic(int refine, String... entries) {
    return new MeshOptions(
        refine,
        Optional.of(Arrays.stream(entries).map(entry -> List.of(entry.split(" "))).toList()));
  }

  /** Neighbours are mutual, and their faces are one surface, but for a periodic motion. */
  static void assertNeighboursFit(Mesh mesh, boolean periodic, double tolerance) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        int neighbour = mesh.neighbour(cell, face);
        if (neighbour == Mesh.NO_CELL) {
          continue;
        }
        int otherFace = mesh.neighbourFace(cell, face);
        assertThat(
                new int[] {
                  mesh.neighbour(neighbour, otherFace), mesh.neighbourFace(neighbour, otherFace)
                })
            .isEqualTo(new int[] {cell, face});
        double[] shift = periodic ? gap(mesh, cell, face, 0, 0) : new double[mesh.dimension()];
        assertThat(Vectors.distance(gap(mesh, cell, face, 0.21, 0.63), shift))
            .isLessThanOrEqualTo(tolerance);
      }
    }
  }

  private static double[] gap(Mesh mesh, int cell, int face, double... coordinates) {
    Shape shape = mesh.shape(cell).faceShape(face);
    double[] point = Arrays.copyOf(coordinates, shape.dimension());
    double[] weights = ShapeGeometry.of(shape).weights(point);
    double[] matching = new double[point.length];
    for (int k = 0; k < weights.length; k++) {
      matching =
          Vectors.plusMultiple(
              matching, weights[k], shape.vertex(mesh.matchingVertex(cell, face, k)));
    }
    double[] across =
        position(mesh, mesh.neighbour(cell, face), mesh.neighbourFace(cell, face), matching);
    double[] turned =
        mesh.rotation(cell, face).map(matrix -> Vectors.product(matrix, across)).orElse(across);
    return Vectors.difference(turned, position(mesh, cell, face, point));
  }

  private static double[] position(Mesh mesh, int cell, int face, double[] onFace) {
    return mesh.map(cell).position(mesh.shape(cell).facePoint(face, onFace));
  }

  /** A point near each vertex of each cell is found in that cell, and each vertex somewhere. */
  static void assertLocates(Mesh mesh, double tolerance) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Shape shape = mesh.shape(cell);
      for (int vertex = 0; vertex < shape.vertexCount(); vertex++) {
        double[] corner = shape.vertex(vertex);
        double[] point =
            Vectors.plusMultiple(corner, 0.03, Vectors.difference(shape.centre(), corner));
        Mesh.Location found = mesh.locate(mesh.map(cell).position(point)).orElseThrow();
        assertThat(found.cell()).isEqualTo(cell);
        assertThat(Vectors.distance(found.reference(), point)).isLessThan(tolerance);
        assertThat(mesh.locate(mesh.map(cell).position(corner))).isPresent();
      }
    }
  }
}
