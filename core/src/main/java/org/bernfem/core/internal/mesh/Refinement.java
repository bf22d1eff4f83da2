package org.bernfem.core.internal.mesh;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.Bulge;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;

/** One uniform refinement. Children follow their parent's map, and keep its label and material. */
final class Refinement {
  private final Cells coarse;
  private final Cells fine;
  private final Map<Shape, Subdivision> subdivisions = new EnumMap<>(Shape.class);
  private final Midpoints midpoints = new Midpoints();

  Refinement(Cells coarse) {
    this.coarse = coarse;
    DoubleStream.Builder coordinates = DoubleStream.builder();
    for (int node = 0; node < coarse.nodeCount(); node++) {
      Arrays.stream(coarse.position(node)).forEach(coordinates);
    }
    Cells.Builder children = new Cells.Builder();
    for (int cell = 0; cell < coarse.count(); cell++) {
      cut(cell, children, coordinates);
    }
    fine = children.build(coarse.dimension(), coordinates.build().toArray());
  }

  Cells cells() {
    return fine;
  }

  /** Hands tags down to the pieces of their faces, whose vertices are in their shape's order. */
  <T> FaceTags<T> refine(FaceTags<T> tags) {
    List<Shape> byVertexCount =
        List.of(Shape.POINT, Shape.INTERVAL, Shape.TRIANGLE, Shape.QUADRILATERAL);
    FaceTags<T> refined = new FaceTags<>();
    tags.forEach(
        (tag, vertices) -> {
          Subdivision subdivision = subdivision(byVertexCount.get(vertices.length - 1));
          int[] nodes = new int[subdivision.nodeCount()];
          Arrays.setAll(nodes, k -> centreNode(vertices, subdivision.span(k)));
          for (Subdivision.Piece piece : subdivision.pieces(k -> fine.position(nodes[k]))) {
            refined.add(tag, pick(nodes, piece.nodes()));
          }
        });
    return refined;
  }

  private Subdivision subdivision(Shape shape) {
    return subdivisions.computeIfAbsent(shape, Subdivision::new);
  }

  private void cut(int cell, Cells.Builder children, DoubleStream.Builder coordinates) {
    Subdivision subdivision = subdivision(coarse.shape(cell));
    PolynomialMap map = coarse.map(cell);
    int[] vertices = coarse.vertices(cell);
    int[] nodes = new int[subdivision.nodeCount()];
    double[][] positions = new double[nodes.length][];
    for (int k = 0; k < nodes.length; k++) {
      int next = coarse.nodeCount() + midpoints.count();
      positions[k] = map.position(subdivision.point(k));
      nodes[k] = centreNode(vertices, subdivision.span(k));
      if (nodes[k] == next) {
        Arrays.stream(positions[k]).forEach(coordinates);
      }
    }
    for (Subdivision.Piece piece : subdivision.pieces(k -> positions[k])) {
      Bulge bulge = map.order() == 1 ? null : bulge(map, subdivision, piece);
      children.add(
          coarse.label(cell),
          piece.shape(),
          coarse.material(cell),
          pick(nodes, piece.nodes()),
          bulge);
    }
  }

  /** The node at the centre of an edge or box, known by the diagonal from its lowest vertex. */
  private int centreNode(int[] vertices, int[] span) {
    if (span.length == 1) {
      return vertices[span[0]];
    }
    int lowest = 0;
    for (int k = 1; k < span.length; k++) {
      lowest = vertices[span[k]] < vertices[span[lowest]] ? k : lowest;
    }
    int opposite = span.length - 1 - lowest;
    return coarse.nodeCount() + midpoints.number(vertices[span[lowest]], vertices[span[opposite]]);
  }

  private static Bulge bulge(
      PolynomialMap parent, Subdivision subdivision, Subdivision.Piece piece) {
    Shape shape = piece.shape();
    double[][] corners =
        Arrays.stream(piece.nodes()).mapToObj(subdivision::point).toArray(double[][]::new);
    PolynomialMap inParent = new PolynomialMap(shape, corners, null);
    double[][] offsets = Arrays.stream(corners).map(parent::offset).toArray(double[][]::new);
    PolynomialMap straight = new PolynomialMap(shape, offsets, null);
    BezierNet net = BezierNet.of(shape, parent.order());
    double[][] displacements = new double[net.nodeCount()][];
    Arrays.setAll(
        displacements,
        k -> straight.residual(net.point(k), parent.offset(inParent.position(net.point(k)))));
    return new Bulge(net, displacements);
  }

  private static int[] pick(int[] nodes, int[] positions) {
    int[] picked = new int[positions.length];
    Arrays.setAll(picked, k -> nodes[positions[k]]);
    return picked;
  }
}
