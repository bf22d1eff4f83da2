package org.bernfem.api.mesh;

import org.bernfem.api.Unpromised;

/** Takes a mesh from its {@link MeshSource}. Arrays are copied, so they may be used again. */
public interface MeshBuilder {
  /** The highest order of a cell's geometry. */
  int MAX_ORDER = 10;

  /** Stands for a node that a serendipity cell lacks. */
  int NO_NODE = -1;

  /** Refuses at once a mesh of this many cells if it cannot fit in memory. Calling is optional. */
  void expectCells(double count);

  /**
   * Adds a node. Coordinates beyond the cells' dimension may be left out, or else be constant.
   *
   * @return the number that the other methods know it by: 0, 1, 2 and so on
   */
  int addNode(double... position);

  /**
   * Adds a cell of either orientation. All cells have one dimension. A cell that is added again
   * with another material keeps its first, and is in that group too.
   *
   * @param label the number by which messages call it
   * @param material the number of its group, or 0
   * @param nodes in the order of {@link Shape#nodes}; their count gives the order of the geometry,
   *     so a straight cell lists its vertices. Those on no edge may all be {@link #NO_NODE}.
   */
  void addCell(long label, Shape shape, int material, int... nodes);

  /** Puts the face with these vertices, in any order, in a group, if it is on the boundary. */
  void addFace(Mesh.Group group, int... vertices);

  /** The same for a face that belongs to the group even if it lies between two cells. */
  default void addFaceAnywhere(Mesh.Group group, int... vertices) {
    addFace(group, vertices);
  }

  /** Names a group of cells, by its number as a material. */
  default void nameMaterial(Mesh.Group group) {}

  /** Whether the case takes the coordinates for longitudes and latitudes, and projects them. */
  @Unpromised
  default boolean takesDegrees() {
    return false;
  }

  /** Reports what makes the file doubtful, for the run's {@code Warnings}. */
  default void warn(String doubt) {}

  /**
   * Declares that one rigid motion takes each of the nodes to its image. The boundary faces among
   * the nodes are joined to their images, unless the case asks otherwise. The nodes on the rim of a
   * side may come in links of their own.
   */
  void addPeriodicLink(int[] nodes, int[] images);

  /**
   * Declares the faces that the links are meant for: those that touch an inner node, or lie wholly
   * on the rim's. Once a source declares a side, its links join no face outside the sides.
   *
   * @param map the rows of the matrix [A b] that takes a point x to its image A x + b, with four
   *     entries each. It joins the faces that the links miss. It is empty if it is not known
   */
  default void addPeriodicSide(int[] inner, int[] rim, double[] map) {}

  /**
   * Gives a named number to each node, such as the height of the {@link NodeValues#BOTTOM}. Those
   * at the vertices are interpolated.
   */
  void addNodeValues(String name, double[] values);
}
