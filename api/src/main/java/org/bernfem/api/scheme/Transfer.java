package org.bernfem.api.scheme;

import java.util.List;
import org.bernfem.api.Unpromised;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Shape;

/**
 * Moves rows of numbers, one for each node, between a cell and its children. It leaves its
 * arguments as they are.
 */
@Unpromised
public interface Transfer {
  /** The rows of each child. */
  List<double[][]> split(Family family, double[][] parent, double time);

  /** The rows of the parent. */
  double[][] merge(Family family, List<double[][]> children, double time);

  /** A shape, and where it lies. */
  @Unpromised
  record Piece(Shape shape, CellMap map) {}

  /**
   * A cell and its children.
   *
   * @param cut the children within the parent's reference cell. Families that are cut alike share
   *     the list
   * @param label as the mesh has it for all of them, and likewise the material
   * @param levelsBelow how often the parent may be split, this time included
   */
  @Unpromised
  record Family(
      Piece parent,
      List<Piece> children,
      List<Piece> cut,
      long label,
      int material,
      int levelsBelow) {}
}
