package org.bernfem.toolkit.internal.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * The cells around each vertex, periodic links included. A corner is one vertex of one cell; a
 * member is one cell of one star.
 */
public final class VertexStars {
  private final int[] firstCorners;
  private final int[] vertices;
  private final int[] firstMembers;
  private final int[] cells;

  public VertexStars(Mesh mesh) {
    int cellCount = mesh.cellCount() + mesh.ghostCount();
    firstCorners = new int[cellCount + 1];
    for (int cell = 0; cell < cellCount; cell++) {
      firstCorners[cell + 1] = firstCorners[cell] + mesh.shape(cell).vertexCount();
    }
    vertices = new int[firstCorners[cellCount]];
    DisjointSets sets = new DisjointSets(vertices.length);
    for (int cell = 0; cell < cellCount; cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        joinAcross(mesh, cell, face, sets);
      }
    }
    int count = 0;
    for (int corner = 0; corner < vertices.length; corner++) {
      int first = sets.representative(corner);
      vertices[corner] = first == corner ? count++ : vertices[first];
    }
    firstMembers = new int[count + 1];
    Arrays.stream(vertices).forEach(vertex -> firstMembers[vertex]++);
    Arrays.parallelPrefix(firstMembers, Integer::sum);
    cells = new int[vertices.length];
    for (int cell = cellCount - 1; cell >= 0; cell--) {
      for (int corner = firstCorners[cell]; corner < firstCorners[cell + 1]; corner++) {
        cells[--firstMembers[vertices[corner]]] = cell;
      }
    }
  }

  private void joinAcross(Mesh mesh, int cell, int face, DisjointSets sets) {
    int neighbour = mesh.neighbour(cell, face);
    if (neighbour != Mesh.NO_CELL) {
      int[] own = mesh.shape(cell).faceVertices(face);
      int[] other = mesh.shape(neighbour).faceVertices(mesh.neighbourFace(cell, face));
      for (int k = 0; k < own.length; k++) {
        sets.join(
            firstCorners[cell] + own[k],
            firstCorners[neighbour] + other[mesh.matchingVertex(cell, face, k)]);
      }
    }
  }

  /** A cell's first corner. Its last is the one before the next cell's first. */
  public int firstCorner(int cell) {
    return firstCorners[cell];
  }

  public int vertex(int corner) {
    return vertices[corner];
  }

  /** A star's first member. Its last is the one before the next vertex's first. */
  public int firstMember(int vertex) {
    return firstMembers[vertex];
  }

  public int cell(int member) {
    return cells[member];
  }

  /** For each batch, also of ghosts, the owned batches that are it or touch it. */
  public int[][] touchingBatches(BatchLayout layout) {
    int[][] touching = new int[layout.storedBatchCount()][];
    for (int index = 0; index < touching.length; index++) {
      Batch batch = layout.batch(index);
      touching[index] =
          IntStream.range(0, batch.cellCount())
              .map(batch::cell)
              .flatMap(cell -> Arrays.stream(vertices, firstCorners[cell], firstCorners[cell + 1]))
              .flatMap(
                  vertex -> Arrays.stream(cells, firstMembers[vertex], firstMembers[vertex + 1]))
              .map(cell -> layout.batchOf(cell).index())
              .filter(other -> other < layout.batchCount())
              .distinct()
              .toArray();
    }
    return touching;
  }
}
