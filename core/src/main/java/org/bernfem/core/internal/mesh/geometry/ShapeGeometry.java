package org.bernfem.core.internal.mesh.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Shape;

/** A shape's vertex functions, and the facts about its faces that loops over a mesh look up. */
public final class ShapeGeometry {
  private static final List<ShapeGeometry> ALL =
      Arrays.stream(Shape.values()).map(ShapeGeometry::new).toList();

  private final Shape shape;
  private final int[][] faceVertices;
  private final double[][] normals;
  private final double[] levels;
  private final int[] orientations;

  private ShapeGeometry(Shape shape) {
    this.shape = shape;
    int faces = shape.faceCount();
    faceVertices = IntStream.range(0, faces).mapToObj(shape::faceVertices).toArray(int[][]::new);
    normals = IntStream.range(0, faces).mapToObj(shape::faceNormal).toArray(double[][]::new);
    levels = new double[faces];
    orientations = new int[faces];
    for (int face = 0; face < faces; face++) {
      double[] origin = shape.vertex(faceVertices[face][0]);
      levels[face] = Vectors.dot(normals[face], origin);
      double[][] frame = new double[shape.dimension()][];
      frame[0] = normals[face];
      for (int k = 1; k < frame.length; k++) {
        frame[k] = Vectors.difference(shape.vertex(faceVertices[face][k]), origin);
      }
      orientations[face] = Vectors.determinant(frame) > 0 ? 1 : -1;
    }
  }

  @SuppressWarnings("EnumOrdinal") // The list is made from values().
  public static ShapeGeometry of(Shape shape) {
    return ALL.get(shape.ordinal());
  }

  /** As {@link Shape#faceVertices}, but shared: do not write to it. */
  public int[] faceVertices(int face) {
    return faceVertices[face];
  }

  /** 1 if a face's outward normal and its axes form a right-handed frame, else -1. */
  public int orientation(int face) {
    return orientations[face];
  }

  /** How far a point is beyond a face's plane; negative on the cell's side. */
  public double beyond(int face, double[] point) {
    return Vectors.dot(normals[face], point) - levels[face];
  }

  /** How far a point is outside the cell; negative within. */
  public double outside(double[] point) {
    double farthest = Double.NEGATIVE_INFINITY;
    for (int face = 0; face < levels.length; face++) {
      farthest = Math.max(farthest, beyond(face, point));
    }
    return farthest;
  }

  /** The vertex that ends a reference axis. */
  int axisVertex(int axis) {
    return switch (shape) {
      case HEXAHEDRON, PYRAMID -> 1 << axis;
      default -> axis + 1;
    };
  }

  /** The vertex functions: they are non-negative, sum to one and reproduce affine maps. */
  public double[] weights(double[] point) {
    double x = point.length > 0 ? point[0] : 0;
    double y = point.length > 1 ? point[1] : 0;
    double z = point.length > 2 ? point[2] : 0;
    return switch (shape) {
      case POINT -> new double[] {1};
      case INTERVAL -> new double[] {1 - x, x};
      case TRIANGLE -> new double[] {1 - x - y, x, y};
      case QUADRILATERAL -> square(x, y);
      case TETRAHEDRON -> new double[] {1 - x - y - z, x, y, z};
      case HEXAHEDRON -> layers(square(x, y), 1 - z, z);
      case PRISM -> layers(new double[] {1 - x - y, x, y}, 1 - z, z);
      case PYRAMID -> {
        double far = x + y + z <= 1 ? x * y : x + y + z - 1 + (1 - z - x) * (1 - z - y);
        yield new double[] {1 - x - y - z + far, x - far, y - far, far, z};
      }
    };
  }

  /** The derivatives of the {@link #weights}, at {@code [axis][vertex]}. */
  double[][] slopes(double[] point) {
    double x = point.length > 0 ? point[0] : 0;
    double y = point.length > 1 ? point[1] : 0;
    double z = point.length > 2 ? point[2] : 0;
    return switch (shape) {
      case POINT -> new double[0][];
      case INTERVAL -> new double[][] {{-1, 1}};
      case TRIANGLE -> new double[][] {{-1, 1, 0}, {-1, 0, 1}};
      case QUADRILATERAL -> squareSlopes(x, y);
      case TETRAHEDRON -> new double[][] {{-1, 1, 0, 0}, {-1, 0, 1, 0}, {-1, 0, 0, 1}};
      case HEXAHEDRON -> layerSlopes(square(x, y), squareSlopes(x, y), z);
      case PRISM ->
          layerSlopes(new double[] {1 - x - y, x, y}, new double[][] {{-1, 1, 0}, {-1, 0, 1}}, z);
      case PYRAMID ->
          x + y + z <= 1 ? pyramidSlopes(y, x, 0) : pyramidSlopes(y + z, x + z, x + y + 2 * z - 1);
    };
  }

  private static double[] square(double x, double y) {
    return new double[] {(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y};
  }

  private static double[][] squareSlopes(double x, double y) {
    return new double[][] {{y - 1, 1 - y, -y, y}, {x - 1, -x, 1 - x, x}};
  }

  private static double[] layers(double[] base, double lower, double upper) {
    double[] both = new double[2 * base.length];
    for (int vertex = 0; vertex < base.length; vertex++) {
      both[vertex] = lower * base[vertex];
      both[base.length + vertex] = upper * base[vertex];
    }
    return both;
  }

  private static double[][] layerSlopes(double[] base, double[][] baseSlopes, double z) {
    return new double[][] {
      layers(baseSlopes[0], 1 - z, z), layers(baseSlopes[1], 1 - z, z), layers(base, -1, 1)
    };
  }

  /** All slopes, from those of the function of the base's far corner. */
  private static double[][] pyramidSlopes(double byX, double byY, double byZ) {
    return new double[][] {
      {byX - 1, 1 - byX, -byX, byX, 0},
      {byY - 1, -byY, 1 - byY, byY, 0},
      {byZ - 1, -byZ, -byZ, byZ, 1}
    };
  }
}
