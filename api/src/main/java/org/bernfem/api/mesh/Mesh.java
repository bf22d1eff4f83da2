package org.bernfem.api.mesh;

import java.util.List;
import java.util.Optional;

/**
 * A conforming mesh. Cells are numbered along a space-filling curve. Faces joined periodically are
 * interior faces. It is safe to read from any thread.
 */
public interface Mesh extends NodeValues {
  /** What {@link #neighbour} returns on the boundary. */
  int NO_CELL = -1;

  int dimension();

  /**
   * The number of cells that this rank owns and computes. They are numbered from zero; there may be
   * none.
   */
  int cellCount();

  /**
   * The number of other ranks' cells that touch an owned one, even at a vertex only. They are
   * numbered after the owned cells, by {@link #globalIndex}. Touching is mutual, and passes through
   * periodic sides. Across a face whose other cell is neither, a ghost has {@link #NO_CELL}.
   */
  default int ghostCount() {
    return 0;
  }

  /** The rank that owns a ghost cell. */
  default int owner(int ghost) {
    throw new IllegalArgumentException("cell " + ghost + " is no ghost");
  }

  /**
   * A cell's place among those of all ranks, which does not depend on their number. Each rank owns
   * consecutive ones, in order.
   */
  default long globalIndex(int cell) {
    return cell;
  }

  /** The number of cells on all ranks. */
  default long globalCellCount() {
    return cellCount();
  }

  /** A hash of all ranks' cells, their order, geometry, materials, neighbours and groups. */
  long fingerprint();

  /**
   * The boundary of the whole mesh, alike on all ranks, in the order of each patch's first face.
   */
  List<Patch> boundaryPatches();

  Shape shape(int cell);

  CellMap map(int cell);

  /** The number by which the mesh's file knows a cell, for messages. */
  long label(int cell);

  /** The number of the cell's group, or 0. */
  int material(int cell);

  /** The cell across a face, which may be the cell itself, or {@link #NO_CELL}. */
  int neighbour(int cell, int face);

  /** The same face in the neighbour's numbering. */
  int neighbourFace(int cell, int face);

  /** For a position in the face's vertex list, that of the same vertex in the neighbour's list. */
  int matchingVertex(int cell, int face, int position);

  /** The matrix that turns the neighbour's vectors into this cell's frame, if it is no identity. */
  Optional<double[][]> rotation(int cell, int face);

  /** The groups that a boundary face is in: none, one or several. */
  List<Group> groups(int cell, int face);

  /** The groups that a face between two cells is in. Periodic sides are in none. */
  default List<Group> innerGroups(int cell, int face) {
    return List.of();
  }

  /** The groups of the whole mesh that hold such faces. */
  default List<Group> innerGroups() {
    return List.of();
  }

  /** The first owned cell that holds a point, within round-off. */
  Optional<Location> locate(double[] position);

  /**
   * A set of faces or cells.
   *
   * @param name the number as text, if the group has no name
   */
  record Group(int number, String name) {}

  /**
   * The boundary faces that are in the same groups.
   *
   * @param firstLabel the {@link #label} of the first face's cell, for messages
   * @param firstCentre where that face is
   */
  record Patch(List<Group> groups, long faceCount, long firstLabel, List<Double> firstCentre) {}

  /** A point of the mesh. */
  interface Location {
    int cell();

    double[] reference();
  }
}
