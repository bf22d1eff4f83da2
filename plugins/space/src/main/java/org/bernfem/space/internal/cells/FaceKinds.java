package org.bernfem.space.internal.cells;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.Mesh;

/**
 * Tells the faces of an adapted mesh apart: whole ones, parts of a coarser cell's, and split ones.
 */
public final class FaceKinds {
  static final int FINE = 1;
  static final int SPLIT = 2;

  private FaceKinds() {}

  /** The mesh, if it can have such faces. */
  public static Optional<AdaptiveMesh> mayHang(Mesh mesh) {
    return mesh instanceof AdaptiveMesh own && mesh.dimension() > 1
        ? Optional.of(own)
        : Optional.empty();
  }

  /** Whether a cell across a face of any mesh passes a test. */
  public static boolean anyAcross(Mesh mesh, int cell, int face, IntPredicate test) {
    if (mesh instanceof AdaptiveMesh own && own.isSplit(cell, face)) {
      return IntStream.range(0, 1 << (mesh.dimension() - 1))
          .anyMatch(part -> test.test(own.finerCell(cell, face, part)));
    }
    return mesh.neighbour(cell, face) != Mesh.NO_CELL && test.test(mesh.neighbour(cell, face));
  }

  /** Visits the cells across all faces of a cell of any mesh, as far as this rank has them. */
  public static void forEachNeighbour(Mesh mesh, int cell, IntConsumer visitor) {
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      boolean isSplit = mesh instanceof AdaptiveMesh own && own.isSplit(cell, face);
      for (int part = 0; part < (isSplit ? 1 << (mesh.dimension() - 1) : 1); part++) {
        int other =
            isSplit
                ? ((AdaptiveMesh) mesh).finerCell(cell, face, part)
                : mesh.neighbour(cell, face);
        if (other != Mesh.NO_CELL) {
          visitor.accept(other);
        }
      }
    }
  }

  static int kind(AdaptiveMesh mesh, int cell, int face) {
    return mesh.isSplit(cell, face)
        ? SPLIT
        : mesh.part(cell, face) == AdaptiveMesh.WHOLE ? 0 : FINE;
  }

  /**
   * A small number that tells apart the cells which take different steps, or take them at different
   * faces.
   */
  static int likeness(AdaptiveMesh mesh, int cell) {
    int kinds = kinds(mesh, cell);
    int first = 0;
    while (kinds != 0 && kind(mesh, cell, first) == 0) {
      first++;
    }
    return kinds == 0 ? 4 * mesh.level(cell) : kinds + 4 * first;
  }

  static int kinds(AdaptiveMesh mesh, int cell) {
    int all = 0;
    for (int face = mesh.shape(cell).faceCount() - 1; face >= 0; face--) {
      all |= kind(mesh, cell, face);
    }
    return all;
  }

  /** Whether a face of a cell is a part of a coarser one's. */
  static boolean isFine(AdaptiveMesh mesh, int cell) {
    return (kinds(mesh, cell) & FINE) != 0;
  }
}
