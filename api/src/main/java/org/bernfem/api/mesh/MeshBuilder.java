package org.bernfem.api.mesh;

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
   * with another material keeps its first.
   *
   * @param label the number by which messages call it
   * @param material the number of its group, or 0
   * @param nodes in the order of {@link Shape#nodes}; their count gives the order of the geometry,
   *     so a straight cell lists its vertices. Those on no edge may all be {@link #NO_NODE}.
   */
  void addCell(long label, Shape shape, int material, int... nodes);

  /** Puts the face with these vertices, in any order, in a group, if it is on the boundary. */
  void addFace(Mesh.Group group, int... vertices);

  /**
   * Declares that one rigid motion takes each of the nodes to its image. The boundary faces among
   * the nodes are joined to their images, unless the case asks otherwise. The nodes on the rim of a
   * side may come in links of their own.
   */
  void addPeriodicLink(int[] nodes, int[] images);

  /**
   * Gives a named number to each node, such as the height of the {@link NodeValues#BOTTOM}. Those
   * at the vertices are interpolated.
   */
  void addNodeValues(String name, double[] values);
}
