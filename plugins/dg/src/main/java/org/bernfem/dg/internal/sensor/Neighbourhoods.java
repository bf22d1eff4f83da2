package org.bernfem.dg.internal.sensor;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.layout.VertexStars;

/** For each owned cell, the others that touch it: first those across its faces, then the rest. */
final class Neighbourhoods {
  private final int[] firsts;
  private final int[] firstsBeyondFaces;
  private final int[] cells;
  private final BitSet atBoundary = new BitSet();

  Neighbourhoods(Mesh mesh, VertexStars stars) {
    firsts = new int[mesh.cellCount() + 1];
    firstsBeyondFaces = new int[mesh.cellCount()];
    IntStream.Builder all = IntStream.builder();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Set<Integer> found = new LinkedHashSet<>();
      FaceKinds.forEachNeighbour(mesh, cell, found::add);
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
          atBoundary.set(cell);
        }
      }
      found.remove(cell);
      firstsBeyondFaces[cell] = firsts[cell] + found.size();
      stars.forEachAround(cell, found::add);
      found.remove(cell);
      found.forEach(all::add);
      firsts[cell + 1] = firsts[cell] + found.size();
    }
    cells = all.build().toArray();
  }

  /** A cell's first member. Its last is the one before the next cell's first. */
  int first(int cell) {
    return firsts[cell];
  }

  int firstBeyondFaces(int cell) {
    return firstsBeyondFaces[cell];
  }

  int cell(int member) {
    return cells[member];
  }

  boolean isAtBoundary(int cell) {
    return atBoundary.get(cell);
  }
}
