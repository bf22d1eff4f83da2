package org.bernfem.core.internal.mesh.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/**
 * How a reference cell is cut up at the midpoints of its edges. Vertices of the pieces are given as
 * numbers of the parent's nodes of order 2.
 */
public final class Subdivision {
  /** A child's shape and vertices. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written.
  public record Piece(Shape shape, int[] nodes) {}

  private static final String TRIANGLES = "00 10 01, 10 20 11, 01 11 02, 11 01 10";
  private static final String TETRAHEDRON_CORNERS =
      "000 100 010 001, 100 200 110 101, 010 110 020 011, 001 101 011 002";

  /**
   * The tetrahedra round each diagonal of the inner octahedron, which joins the first's second and
   * last vertex. The first cut is that of Bey, Tetrahedral Grid Refinement (1995), which keeps
   * Kuhn's tetrahedra similar.
   */
  private static final List<String> OCTAHEDRON_CUTS =
      List.of(
          "100 010 001 101, 100 010 110 101, 010 001 101 011, 010 110 101 011",
          "100 001 010 110, 100 001 101 110, 001 010 110 011, 001 101 110 011",
          "010 100 001 011, 010 100 110 011, 100 001 011 101, 100 110 011 101");

  private static final String PYRAMIDS =
      "000 100 010 110 001, 100 200 110 210 101, 010 110 020 120 011, 110 210 120 220 111,"
          + " 001 101 011 111 002, 111 011 101 001 110";
  private static final String TETRAHEDRA_OF_PYRAMID =
      "100 110 001 101, 010 110 001 011, 210 110 101 111, 120 110 011 111";

  private final Shape shape;
  private final int[][] nodes;
  private final int[][] spans;
  private final List<List<Piece>> cuts;

  public Subdivision(Shape shape) {
    this.shape = shape;
    nodes = shape.nodes(2);
    spans = IntStream.range(0, nodes.length).mapToObj(this::findSpan).toArray(int[][]::new);
    cuts =
        switch (shape) {
          case POINT, INTERVAL, QUADRILATERAL, HEXAHEDRON -> List.of(boxes());
          case TRIANGLE -> List.of(parse(shape, TRIANGLES));
          case PRISM -> List.of(prisms());
          case TETRAHEDRON ->
              OCTAHEDRON_CUTS.stream()
                  .map(cut -> parse(shape, cut + ", " + TETRAHEDRON_CORNERS))
                  .toList();
          case PYRAMID ->
              List.of(
                  Stream.of(parse(shape, PYRAMIDS), parse(Shape.TETRAHEDRON, TETRAHEDRA_OF_PYRAMID))
                      .flatMap(List::stream)
                      .toList());
        };
  }

  int nodeCount() {
    return nodes.length;
  }

  /** A node's reference coordinates. */
  public double[] point(int node) {
    return Arrays.stream(nodes[node]).mapToDouble(index -> index / 2.0).toArray();
  }

  /** The vertices, ascending, of the edge, face or cell of which a node is the centre. */
  int[] span(int node) {
    return spans[node];
  }

  /** The pieces, given where the nodes lie. An octahedron is cut along its shortest diagonal. */
  public List<Piece> pieces(IntFunction<double[]> positions) {
    List<Piece> best = cuts.get(0);
    for (List<Piece> cut : cuts.subList(1, cuts.size())) {
      // The margin keeps round-off from deciding a tie.
      if (diagonal(cut, positions) < 0.999 * diagonal(best, positions)) {
        best = cut;
      }
    }
    return best;
  }

  private static double diagonal(List<Piece> cut, IntFunction<double[]> positions) {
    int[] first = cut.get(0).nodes();
    return Vectors.distance(positions.apply(first[1]), positions.apply(first[3]));
  }

  private int[] findSpan(int node) {
    double[] weights = ShapeGeometry.of(shape).weights(point(node));
    return IntStream.range(0, weights.length).filter(vertex -> weights[vertex] > 0).toArray();
  }

  private List<Piece> boxes() {
    int[][] corners = shape.nodes(1);
    List<Piece> pieces = new ArrayList<>();
    for (int[] origin : corners) {
      int[] vertices = new int[corners.length];
      for (int k = 0; k < corners.length; k++) {
        int[] node = corners[k].clone();
        Arrays.setAll(node, axis -> node[axis] + origin[axis]);
        vertices[k] = number(node);
      }
      pieces.add(new Piece(shape, vertices));
    }
    return pieces;
  }

  private List<Piece> prisms() {
    StringJoiner pieces = new StringJoiner(", ");
    for (int layer = 0; layer < 2; layer++) {
      for (String triangle : TRIANGLES.split(", ", -1)) {
        pieces.add(atHeight(triangle, layer) + " " + atHeight(triangle, layer + 1));
      }
    }
    return parse(shape, pieces.toString());
  }

  private static String atHeight(String triangle, int height) {
    return triangle.replace(" ", height + " ") + height;
  }

  /** Reads pieces whose vertices are written as one digit for each coordinate, in halves. */
  private List<Piece> parse(Shape pieceShape, String pieces) {
    return Arrays.stream(pieces.split(", ", -1))
        .map(piece -> Arrays.stream(piece.split(" ", -1)))
        .map(words -> words.mapToInt(word -> number(word.chars().map(c -> c - '0').toArray())))
        .map(vertices -> new Piece(pieceShape, vertices.toArray()))
        .toList();
  }

  private int number(int[] node) {
    return IntStream.range(0, nodes.length)
        .filter(k -> Arrays.equals(nodes[k], node))
        .findFirst()
        .orElseThrow();
  }
}
