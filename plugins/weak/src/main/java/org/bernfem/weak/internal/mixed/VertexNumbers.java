package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/** A number for each vertex of the mesh, which vertices that are joined periodically share. */
public final class VertexNumbers {
  private static final int STRIDE = Shape.HEXAHEDRON.vertexCount();

  private final Mesh mesh;
  private final int[] numbers;

  public VertexNumbers(Mesh mesh) {
    this.mesh = mesh;
    DisjointSets corners = new DisjointSets(STRIDE * mesh.cellCount());
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        int neighbour = mesh.neighbour(cell, face);
        if (neighbour >= cell) {
          for (int vertex : mesh.shape(cell).faceVertices(face)) {
            corners.join(
                STRIDE * cell + vertex, STRIDE * neighbour + across(mesh, cell, face, vertex));
          }
        }
      }
    }
    numbers = IntStream.range(0, STRIDE * mesh.cellCount()).map(corners::representative).toArray();
  }

  /** The neighbour's number for a cell's vertex on a face. */
  static int across(Mesh mesh, int cell, int face, int vertex) {
    int[] own = mesh.shape(cell).faceVertices(face);
    int position = 0;
    while (own[position] != vertex) {
      position++;
    }
    int[] others =
        mesh.shape(mesh.neighbour(cell, face)).faceVertices(mesh.neighbourFace(cell, face));
    return others[mesh.matchingVertex(cell, face, position)];
  }

  /** Those of a cell's vertices. They are not consecutive. */
  public int[] of(int cell) {
    return Arrays.copyOfRange(
        numbers, STRIDE * cell, STRIDE * cell + mesh.shape(cell).vertexCount());
  }

  /** For each vertex of a cell, how many of the others come before it. */
  public List<Integer> order(int cell) {
    int[] own = of(cell);
    int[] sorted = Arrays.stream(own).distinct().sorted().toArray();
    if (sorted.length < own.length) {
      throw new InputException(
          "cell "
              + mesh.label(cell)
              + " touches itself across periodic sides; this scheme needs at least two cells between them");
    }
    return Arrays.stream(own).mapToObj(number -> Arrays.binarySearch(sorted, number)).toList();
  }
}
