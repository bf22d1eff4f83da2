package org.bernfem.space.internal.layout;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/**
 * The cells around each vertex, periodic links included. A star ends at a hanging face. A corner is
 * one vertex of one cell; a member is one cell of one star.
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
    if (neighbour != Mesh.NO_CELL && !AdaptiveMesh.hangs(mesh, cell, face)) {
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

  /** Visits the cells of each of a cell's stars, so itself and most others more than once. */
  public void forEachAround(int cell, IntConsumer visitor) {
    for (int corner = firstCorners[cell]; corner < firstCorners[cell + 1]; corner++) {
      int vertex = vertices[corner];
      for (int member = firstMembers[vertex]; member < firstMembers[vertex + 1]; member++) {
        visitor.accept(cells[member]);
      }
    }
  }
}
