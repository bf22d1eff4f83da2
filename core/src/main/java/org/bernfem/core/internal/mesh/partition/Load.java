package org.bernfem.core.internal.mesh.partition;

import org.bernfem.api.mesh.Shape;

/** A number of finished cells, and the work of computing on them. */
public record Load(long cells, long work) {
  public static final Load NONE = new Load(0, 0);

  /** That of the cells which one becomes when it is refined some more times. */
  public static Load of(Shape shape, int refinements) {
    if (refinements == 0) {
      return new Load(1, work(shape));
    }
    if (shape == Shape.PYRAMID) {
      return of(shape, refinements - 1)
          .times(6)
          .plus(of(Shape.TETRAHEDRON, refinements - 1).times(4));
    }
    return of(shape, 0).times(1L << (shape.dimension() * refinements));
  }

  /** A rough cost, among the shapes of one dimension, at the usual degrees. */
  private static int work(Shape shape) {
    return switch (shape) {
      case POINT, INTERVAL, TRIANGLE, TETRAHEDRON -> 2;
      case QUADRILATERAL -> 3;
      case PRISM -> 4;
      case HEXAHEDRON -> 6;
      case PYRAMID -> 18;
    };
  }

  public Load plus(Load other) {
    return new Load(cells + other.cells, work + other.work);
  }

  public Load times(long factor) {
    return new Load(cells * factor, work * factor);
  }
}
