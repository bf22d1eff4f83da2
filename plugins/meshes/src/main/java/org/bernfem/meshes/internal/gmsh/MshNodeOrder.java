package org.bernfem.meshes.internal.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Shape;

/**
 * The order in which Gmsh lists an element's nodes: the vertices, then those within each edge, each
 * face and the volume. The inner nodes of a face or volume are listed like an element of lower
 * order.
 */
final class MshNodeOrder {
  /**
   * The coordinates of Gmsh's vertices in our reference cell, and its edges and faces by vertex.
   */
  private record Topology(String vertices, String edges, String faces) {}

  private MshNodeOrder() {}

  private static Topology topology(Shape shape) {
    return switch (shape) {
      case POINT -> new Topology("0", "", "");
      case INTERVAL -> new Topology("0 1", "01", "");
      case TRIANGLE -> new Topology("00 10 01", "01 12 20", "012");
      case QUADRILATERAL -> new Topology("00 10 11 01", "01 12 23 30", "0123");
      case TETRAHEDRON -> new Topology("000 100 010 001", "01 12 20 30 32 31", "021 013 032 312");
      case HEXAHEDRON ->
          new Topology(
              "000 100 110 010 001 101 111 011",
              "01 03 04 12 15 23 26 37 45 47 56 67",
              "0321 0154 0473 1265 2376 4567");
      case PRISM ->
          new Topology(
              "000 100 010 001 101 011", "01 02 03 12 14 25 34 35 45", "021 345 0143 0352 1254");
      case PYRAMID ->
          new Topology("000 100 110 010 001", "01 03 04 12 14 23 24 34", "014 304 124 234 0321");
    };
  }

  /** Each node's reference coordinates times the order; none for a negative order. */
  static List<int[]> nodes(Shape shape, int order, boolean edgesOnly) {
    if (order <= 0 || shape == Shape.POINT) {
      return order < 0 ? List.of() : List.of(new int[shape.dimension()]);
    }
    Topology topology = topology(shape);
    List<int[]> vertices = digits(topology.vertices());
    List<int[]> nodes = new ArrayList<>();
    vertices.forEach(vertex -> nodes.add(Arrays.stream(vertex).map(x -> x * order).toArray()));
    for (int[] edge : digits(topology.edges())) {
      for (int step = 1; step < order; step++) {
        nodes.add(walk(vertices, edge, order, step, 0));
      }
    }
    if (edgesOnly) {
      return nodes;
    }
    for (int[] face : digits(topology.faces())) {
      List<int[]> inner =
          face.length == 3
              ? nodes(Shape.TRIANGLE, order - 3, false)
              : nodes(Shape.QUADRILATERAL, order - 2, false);
      inner.forEach(node -> nodes.add(walk(vertices, face, order, node[0] + 1, node[1] + 1)));
    }
    withinVolume(shape, order)
        .forEach(node -> nodes.add(Arrays.stream(node).map(x -> x + 1).toArray()));
    return nodes;
  }

  private static List<int[]> withinVolume(Shape shape, int order) {
    return switch (shape) {
      case POINT, INTERVAL, TRIANGLE, QUADRILATERAL -> List.of();
      case TETRAHEDRON -> nodes(shape, order - 4, false);
      case HEXAHEDRON -> nodes(shape, order - 2, false);
      case PYRAMID -> nodes(shape, order - 3, false);
      case PRISM ->
          nodes(Shape.TRIANGLE, order - 3, false).stream()
              .flatMap(
                  base ->
                      nodes(Shape.INTERVAL, order - 2, false).stream()
                          .map(height -> new int[] {base[0], base[1], height[0]}))
              .toList();
    };
  }

  /** The node some steps from an edge's or face's first vertex towards its second and its last. */
  private static int[] walk(
      List<int[]> vertices, int[] corners, int order, int toSecond, int toLast) {
    int[] first = vertices.get(corners[0]);
    int[] second = vertices.get(corners[1]);
    int[] last = vertices.get(corners[corners.length - 1]);
    IntUnaryOperator along = k -> toSecond * (second[k] - first[k]) + toLast * (last[k] - first[k]);
    return IntStream.range(0, first.length)
        .map(k -> order * first[k] + along.applyAsInt(k))
        .toArray();
  }

  private static List<int[]> digits(String words) {
    return Arrays.stream(words.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.chars().map(digit -> digit - '0').toArray())
        .toList();
  }
}
