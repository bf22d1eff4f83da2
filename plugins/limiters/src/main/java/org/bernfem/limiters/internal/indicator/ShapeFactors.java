package org.bernfem.limiters.internal.indicator;

import java.util.Set;
import org.bernfem.api.limiter.Cell;
import org.bernfem.api.mesh.Shape;

/** The constants of {@link Jumps} that depend on a cell's shape and degree. */
final class ShapeFactors {
  /** The ratio of jump to range at which limiting is full. */
  static final double FULL = 0.24;

  /** A system on boxes shows its jumps well, and a slow ramp keeps its contacts sharp. */
  static final double FULL_ON_BOXES = 0.42;

  /** Tetrahedra and pyramids hide the most. */
  private static final double FULL_ON_POINTED_SOLIDS = 0.14;

  private ShapeFactors() {}

  /**
   * A higher degree hides more of a jump within the cell. On a simplex the coefficients of a face
   * magnify what is left. Degree 1 rings the most.
   */
  static double degreeFactor(Cell cell) {
    double third = degree(cell) / 3.0;
    return degree(cell) == 1 ? 0.8 : Math.pow(third, isBox(cell) || third < 1 ? 1.5 : 0.3);
  }

  /**
   * For a system, a pyramid shows too little of a jump, and a simplex of a high degree too much.
   */
  static double shapeFactor(Cell cell) {
    if (cell.element().shape() == Shape.PYRAMID) {
      return 1.7;
    }
    return isBox(cell) || degree(cell) <= 3 ? 1 : 0.85;
  }

  /** The low-order scheme diffuses less on a finer control net, and on a simplex. */
  static double weight(Cell cell) {
    double onSimplex =
        switch (degree(cell)) {
          case 1, 2 -> 1.3;
          case 4 -> 0.95;
          default -> 1.15;
        };
    return Math.pow(degree(cell) / 3.0, 0.17) * (isBox(cell) ? 1 : onSimplex);
  }

  /**
   * How far a wave's coefficients can range, over the differences of its means on faces and cell.
   */
  static double hiddenRange(Cell cell) {
    return isBox(cell) ? 3 : 8;
  }

  static double full(Cell cell) {
    return switch (cell.element().shape()) {
      case TETRAHEDRON, PYRAMID -> FULL_ON_POINTED_SOLIDS;
      default -> isBox(cell) ? FULL_ON_BOXES : FULL;
    };
  }

  static int degree(Cell cell) {
    return Math.max(1, cell.element().degree());
  }

  static boolean isBox(Cell cell) {
    return Set.of(Shape.INTERVAL, Shape.QUADRILATERAL, Shape.HEXAHEDRON)
        .contains(cell.element().shape());
  }
}
