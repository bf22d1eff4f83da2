package org.bernfem.api.mesh;

import java.util.List;
import java.util.Optional;

/**
 * A conforming mesh. Cells are numbered along a space-filling curve. Faces joined periodically are
 * interior faces. It is safe to read from any thread.
 */
public interface Mesh {
  /** What {@link #neighbour} returns on the boundary. */
  int NO_CELL = -1;

  int dimension();

  int cellCount();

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

  /** The cell that holds a point, within round-off. */
  Optional<Location> locate(double[] position);

  /**
   * A set of faces or cells.
   *
   * @param name the number as text, if the group has no name
   */
  record Group(int number, String name) {}

  /** A point of the mesh. */
  interface Location {
    int cell();

    double[] reference();
  }
}
