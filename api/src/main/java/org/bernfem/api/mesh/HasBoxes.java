package org.bernfem.api.mesh;

/**
 * An ability of a {@link MeshSource} whose cells fill a lattice of boxes: to list some boxes only,
 * so that no rank holds the whole mesh. Each face on the lattice's sides is in one of the groups
 * xmin, xmax, ymin and so on.
 */
public interface HasBoxes {
  /** The number of boxes along each axis. */
  int[] boxCounts();

  /** The cells of a shape in the boxes from one index up to, but without, another. */
  long cellCount(Shape shape, int[] lower, int[] upper);

  /** Whether the boxes may be anything but equal bricks along the axes. */
  boolean isWarped();

  /**
   * Lists the cells of some boxes, box by box. Labels, positions and the order of any two nodes
   * must not depend on which boxes are asked for.
   *
   * @param boxes their numbers from zero, x running fastest
   */
  void fill(MeshBuilder mesh, long[] boxes);
}
