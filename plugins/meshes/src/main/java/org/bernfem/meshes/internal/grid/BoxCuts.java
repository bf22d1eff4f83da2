package org.bernfem.meshes.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Shape;

/** The cells that fill one box of a grid. */
final class BoxCuts {
  /**
   * One cell.
   *
   * @param vertices corners of the box, numbered with x fastest, or {@link #CENTRE}
   */
  record Piece(Shape shape, List<Integer> vertices) {}

  static final int CENTRE = 8;

  private static final List<Piece> INTERVAL = pieces(Shape.INTERVAL, "01");
  private static final List<Piece> QUADRILATERAL = pieces(Shape.QUADRILATERAL, "0123");
  private static final List<Piece> HEXAHEDRON = pieces(Shape.HEXAHEDRON, "01234567");

  /** Point reflections of each other, each with an acute first vertex. */
  private static final List<Piece> TRIANGLES = pieces(Shape.TRIANGLE, "013 320");

  private static final List<Piece> CROSSED = pieces(Shape.TRIANGLE, "018 138 328 208");
  private static final List<Piece> PRISMS = pieces(Shape.PRISM, "013457 320764");

  /** Kuhn's: one for each path along edges from the lowest corner to the highest. */
  private static final List<Piece> TETRAHEDRA =
      pieces(Shape.TETRAHEDRON, "0137 0157 0237 0267 0457 0467");

  private static final List<Piece> PYRAMIDS =
      pieces(Shape.PYRAMID, "02468 13578 01458 23678 01238 45678");

  /** A quadrilateral below; the other faces cut as {@link #TETRAHEDRA} cut them. */
  private static final List<Piece> TRANSITION =
      Stream.of(
              pieces(Shape.PYRAMID, "01238"),
              pieces(Shape.TETRAHEDRON, "0268 0468 1378 1578 0158 0458 2378 2678 4578 4678"))
          .flatMap(List::stream)
          .toList();

  private BoxCuts() {}

  /** The cells of the box at an index, in a grid with the given counts of boxes. */
  static List<Piece> of(GridCell cell, int[] box, int[] counts) {
    return switch (cell) {
      case INTERVAL -> INTERVAL;
      case TRIANGLE -> TRIANGLES;
      case CROSSED -> CROSSED;
      case QUADRILATERAL -> QUADRILATERAL;
      case TETRAHEDRON -> TETRAHEDRA;
      case HEXAHEDRON -> HEXAHEDRON;
      case PRISM -> PRISMS;
      case PYRAMID -> PYRAMIDS;
      case MIXED -> mixed(box, counts);
    };
  }

  /** How many cells of some shapes the boxes from one index up to, but without, another have. */
  static long count(
      GridCell cell, int[] counts, int[] lower, int[] upper, Predicate<Shape> shapes) {
    long boxes = 1;
    for (int axis = 0; axis < counts.length; axis++) {
      boxes *= upper[axis] - lower[axis];
    }
    if (cell != GridCell.MIXED || boxes <= 1) {
      return boxes * count(of(cell, lower, counts), shapes);
    }
    if (counts.length == 2) {
      long even = (boxes + 1 - (lower[0] + lower[1]) % 2) / 2;
      return even * count(QUADRILATERAL, shapes) + (boxes - even) * count(TRIANGLES, shapes);
    }
    int middle = counts[2] / 2;
    int layers = upper[2] - lower[2];
    long below = Math.max(0, Math.min(upper[2], middle) - lower[2]);
    long above = Math.max(0, upper[2] - Math.max(lower[2], middle + 1));
    long inColumn =
        below * count(HEXAHEDRON, shapes)
            + (layers - below - above) * count(TRANSITION, shapes)
            + above * count(TETRAHEDRA, shapes);
    return boxes / layers * inColumn;
  }

  private static int count(List<Piece> pieces, Predicate<Shape> shapes) {
    int count = 0;
    for (Piece piece : pieces) {
      count += shapes.test(piece.shape()) ? 1 : 0;
    }
    return count;
  }

  private static List<Piece> mixed(int[] box, int[] counts) {
    if (box.length == 2) {
      return (box[0] + box[1]) % 2 == 0 ? QUADRILATERAL : TRIANGLES;
    }
    int middle = counts[2] / 2;
    if (box[2] == middle) {
      return TRANSITION;
    }
    return box[2] < middle ? HEXAHEDRON : TETRAHEDRA;
  }

  private static List<Piece> pieces(Shape shape, String words) {
    return Arrays.stream(words.split(" ", -1))
        .map(word -> new Piece(shape, word.chars().mapToObj(digit -> digit - '0').toList()))
        .toList();
  }
}
