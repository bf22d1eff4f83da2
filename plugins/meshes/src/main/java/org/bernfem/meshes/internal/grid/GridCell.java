package org.bernfem.meshes.internal.grid;

import java.util.List;
import java.util.Locale;

/** The ways to cut up the boxes of a {@link Grid}. */
public enum GridCell {
  INTERVAL,
  TRIANGLE,
  /** Four triangles, by both diagonals. */
  CROSSED,
  QUADRILATERAL,
  TETRAHEDRON,
  HEXAHEDRON,
  PRISM,
  PYRAMID,
  MIXED;

  static GridCell box(int dimension) {
    return List.of(INTERVAL, QUADRILATERAL, HEXAHEDRON).get(dimension - 1);
  }

  public boolean fits(int dimension) {
    return switch (this) {
      case INTERVAL -> dimension == 1;
      case TRIANGLE, CROSSED, QUADRILATERAL -> dimension == 2;
      case TETRAHEDRON, HEXAHEDRON, PRISM, PYRAMID -> dimension == 3;
      case MIXED -> dimension > 1;
    };
  }

  /** The name in case files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
