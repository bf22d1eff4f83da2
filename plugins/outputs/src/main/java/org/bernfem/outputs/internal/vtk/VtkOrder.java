package org.bernfem.outputs.internal.vtk;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Shape;

/**
 * The nodes of VTK's Bezier cells, as whole multiples of 1/degree in reference coordinates. They
 * come by vertices, edges, faces and interior, in the order of VTK 9.1 and later.
 */
final class VtkOrder {
  private final int degree;
  private final List<int[]> nodes = new ArrayList<>();

  private VtkOrder(int degree) {
    this.degree = degree;
  }

  /** Each node has three coordinates; those beyond the shape's are zero. */
  static List<int[]> nodes(Shape shape, int degree) {
    VtkOrder order = new VtkOrder(degree);
    switch (shape) {
      case INTERVAL -> order.addBlocks("000 100", "01");
      case QUADRILATERAL -> order.addBlocks("000 100 110 010", "01 12 32 03 013");
      case HEXAHEDRON ->
          order.addBlocks(
              "000 100 110 010 001 101 111 011",
              "01 12 32 03 45 56 76 47 04 15 26 37 034 125 014 327 013 457 0134");
      case PRISM -> order.addPrism();
      case TRIANGLE -> order.addSimplex(order.corners("000 100 010"), degree);
      case TETRAHEDRON -> order.addSimplex(order.corners("000 100 010 001"), degree);
      case POINT, PYRAMID -> throw noCell(shape);
    }
    return order.nodes;
  }

  private static IllegalArgumentException noCell(Shape shape) {
    return new IllegalArgumentException("VTK has no Bezier " + shape);
  }

  private void addBlocks(String cornerDigits, String blocks) {
    List<int[]> corners = corners(cornerDigits);
    nodes.addAll(corners);
    frames(corners, blocks).forEach(frame -> nodes.addAll(inside(frame, degree)));
  }

  private void addPrism() {
    List<int[]> corners = corners("000 100 010 001 101 011");
    nodes.addAll(corners);
    for (List<int[]> frame :
        frames(corners, "01 12 20 34 45 53 03 14 25 012 345 013 124 205 0123")) {
      List<int[]> inside = inside(frame, degree);
      boolean spansTriangle = frame.size() > 2 && frame.get(2)[2] == frame.get(0)[2];
      inside.removeIf(node -> spansTriangle && node[0] + node[1] >= degree);
      nodes.addAll(inside);
    }
  }

  /** A simplex lists its boundary, and then its interior as a smaller simplex. */
  private void addSimplex(List<int[]> corners, int steps) {
    if (steps == 0) {
      nodes.add(corners.get(0));
      return;
    }
    boolean isSolid = corners.size() == 4;
    nodes.addAll(corners);
    frames(corners, isSolid ? "01 12 20 03 13 23" : "01 12 20")
        .forEach(edge -> nodes.addAll(inside(edge, steps)));
    if (isSolid) {
      frames(corners, "013 231 032 021").forEach(face -> addSimplexInterior(face, steps));
    }
    addSimplexInterior(corners, steps);
  }

  private void addSimplexInterior(List<int[]> corners, int steps) {
    if (steps < corners.size()) {
      return;
    }
    List<int[]> inner = new ArrayList<>();
    for (int[] corner : corners) {
      int[] moved = corner;
      for (int[] other : corners) {
        moved = stepped(moved, corner, other, 1, steps);
      }
      inner.add(moved);
    }
    addSimplex(inner, steps - corners.size());
  }

  /** The inner nodes of the box that edges from the first corner span, the first edge fastest. */
  private static List<int[]> inside(List<int[]> frame, int steps) {
    List<int[]> inside = List.of(frame.get(0));
    for (int[] end : frame.subList(1, frame.size())) {
      List<int[]> swept = new ArrayList<>();
      for (int count = 1; count < steps; count++) {
        for (int[] node : inside) {
          swept.add(stepped(node, frame.get(0), end, count, steps));
        }
      }
      inside = swept;
    }
    return inside;
  }

  private static int[] stepped(int[] node, int[] from, int[] to, int count, int steps) {
    return IntStream.range(0, 3)
        .map(axis -> node[axis] + count * (to[axis] - from[axis]) / steps)
        .toArray();
  }

  private List<int[]> corners(String digits) {
    return Stream.of(digits.split(" ", -1))
        .map(word -> word.chars().map(digit -> (digit - '0') * degree).toArray())
        .toList();
  }

  private static List<List<int[]>> frames(List<int[]> corners, String digits) {
    return Stream.of(digits.split(" ", -1))
        .map(word -> word.chars().mapToObj(digit -> corners.get(digit - '0')).toList())
        .toList();
  }
}
