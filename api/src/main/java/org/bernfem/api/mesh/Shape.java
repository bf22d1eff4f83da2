package org.bernfem.api.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The reference cells, all within the unit cube.
 *
 * <p>A simplex has the origin and then the unit points for vertices, and its face k lies opposite
 * vertex k. A box numbers its vertices with x fastest, and its faces 2k and 2k+1 are the low and
 * high ends of axis k. The interval counts as a box. A prism is a triangle times an interval. A
 * pyramid is the unit square with an apex above the origin. Each face lists its vertices in the
 * order of the face's own shape.
 */
public enum Shape {
  POINT(0, "000", ""),
  INTERVAL(1, "000 100", "0 1"),
  TRIANGLE(2, "000 100 010", "12 02 01"),
  QUADRILATERAL(2, "000 100 010 110", "02 13 01 23"),
  TETRAHEDRON(3, "000 100 010 001", "123 023 013 012"),
  HEXAHEDRON(3, "000 100 010 110 001 101 011 111", "0246 1357 0145 2367 0123 4567"),
  PRISM(3, "000 100 010 001 101 011", "1245 0235 0134 012 345"),
  PYRAMID(3, "000 100 010 110 001", "0123 024 134 014 234");

  private final int dimension;

  @SuppressWarnings("ImmutableEnumChecker") // Never written, and only copies are handed out.
  private final int[][] vertices;

  @SuppressWarnings("ImmutableEnumChecker") // As above.
  private final int[][] faces;

  @SuppressWarnings("ImmutableEnumChecker") // As above.
  private final double[][] normals;

  Shape(int dimension, String vertices, String faces) {
    this.dimension = dimension;
    this.vertices = digits(vertices);
    this.faces = digits(faces);
    normals =
        IntStream.range(0, this.faces.length).mapToObj(this::findNormal).toArray(double[][]::new);
  }

  private static int[][] digits(String words) {
    return Arrays.stream(words.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.chars().map(digit -> digit - '0').toArray())
        .toArray(int[][]::new);
  }

  public int dimension() {
    return dimension;
  }

  public int vertexCount() {
    return vertices.length;
  }

  /** A vertex's reference coordinates. */
  public double[] vertex(int vertex) {
    double[] point = new double[dimension];
    Arrays.setAll(point, axis -> vertices[vertex][axis]);
    return point;
  }

  public int faceCount() {
    return faces.length;
  }

  public int[] faceVertices(int face) {
    return faces[face].clone();
  }

  public Shape faceShape(int face) {
    return switch (faces[face].length) {
      case 1 -> POINT;
      case 2 -> INTERVAL;
      case 3 -> TRIANGLE;
      default -> QUADRILATERAL;
    };
  }

  /** The reference cell's length, area or volume. */
  public double measure() {
    return switch (this) {
      case POINT, INTERVAL, QUADRILATERAL, HEXAHEDRON -> 1;
      case TRIANGLE, PRISM -> 1.0 / 2;
      case PYRAMID -> 1.0 / 3;
      case TETRAHEDRON -> 1.0 / 6;
    };
  }

  /** The mean of the vertices. */
  public double[] centre() {
    double[] centre = new double[dimension];
    for (int[] vertex : vertices) {
      for (int axis = 0; axis < dimension; axis++) {
        centre[axis] += (double) vertex[axis] / vertices.length;
      }
    }
    return centre;
  }

  /** The reference coordinates in this cell of a point given in those of a face. */
  public double[] facePoint(int face, double[] onFace) {
    int[] corners = faces[face];
    double[] point = vertex(corners[0]);
    for (int k = 0; k < onFace.length; k++) {
      for (int axis = 0; axis < dimension; axis++) {
        point[axis] += onFace[k] * (vertices[corners[k + 1]][axis] - vertices[corners[0]][axis]);
      }
    }
    return point;
  }

  /** A face's outward normal; its length is the face's measure over that of the face's shape. */
  public double[] faceNormal(int face) {
    return normals[face].clone();
  }

  private double[] findNormal(int face) {
    int[] corners = faces[face];
    int[] origin = vertices[corners[0]];
    double[][] tangents = {{0, 1, 0}, {0, 0, 1}};
    for (int k = 0; k < dimension - 1; k++) {
      int[] end = vertices[corners[k + 1]];
      Arrays.setAll(tangents[k], axis -> end[axis] - origin[axis]);
    }
    double[] centre = centre();
    double[] normal = new double[dimension];
    double outwardness = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      normal[axis] = tangents[0][next] * tangents[1][last] - tangents[0][last] * tangents[1][next];
      outwardness += normal[axis] * (origin[axis] - centre[axis]);
    }
    double sign = Math.signum(outwardness);
    Arrays.setAll(normal, axis -> sign * normal[axis]);
    return normal;
  }

  /**
   * The equally spaced nodes of a cell whose geometry has the given order, with x running fastest
   * and z slowest. Those of order 1 are the vertices.
   *
   * @return each node's reference coordinates times the order
   */
  public int[][] nodes(int order) {
    List<int[]> nodes = new ArrayList<>();
    for (int z = 0; z <= (dimension > 2 ? order : 0); z++) {
      for (int y = 0; y <= (dimension > 1 ? order : 0); y++) {
        for (int x = 0; x <= (dimension > 0 ? order : 0); x++) {
          if (lowestOrderHolding(x, y, z) <= order) {
            nodes.add(Arrays.copyOf(new int[] {x, y, z}, dimension));
          }
        }
      }
    }
    return nodes.toArray(int[][]::new);
  }

  private int lowestOrderHolding(int x, int y, int z) {
    return switch (this) {
      case POINT, INTERVAL, TRIANGLE, TETRAHEDRON -> x + y + z;
      case QUADRILATERAL, HEXAHEDRON -> Math.max(Math.max(x, y), z);
      case PRISM -> Math.max(x + y, z);
      case PYRAMID -> Math.max(x, y) + z;
    };
  }

  /** The name in case files and messages. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
