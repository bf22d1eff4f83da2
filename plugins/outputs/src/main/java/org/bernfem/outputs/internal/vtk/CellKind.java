package org.bernfem.outputs.internal.vtk;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Shape;

/** How a frame holds the polynomials. */
enum CellKind {
  /** By their values at evenly spaced nodes, which is what VTK's filters expect. */
  LAGRANGE,
  /** By their coefficients. Some filters, such as slices, take these for values. */
  BEZIER,
  /** As linear cells between those nodes, which any program reads. */
  LINEAR;

  int type(Shape shape) {
    List<Shape> shapes =
        List.of(
            Shape.INTERVAL,
            Shape.TRIANGLE,
            Shape.QUADRILATERAL,
            Shape.TETRAHEDRON,
            Shape.HEXAHEDRON,
            Shape.PRISM);
    return switch (this) {
      case LAGRANGE -> 68 + shapes.indexOf(shape);
      case BEZIER -> 75 + shapes.indexOf(shape);
      case LINEAR -> List.of(3, 5, 9, 10, 12, 13).get(shapes.indexOf(shape));
    };
  }

  /**
   * meshio opens no version above 1.0. VTK takes one below 2.1 to have its earlier order of a
   * hexahedron's nodes.
   */
  String fileVersion() {
    return this == BEZIER ? "2.2" : "1.0";
  }

  /** The cells of a patch, by the numbers of its nodes. */
  int[][] cells(Shape shape, int degree) {
    List<int[]> nodes = VtkOrder.nodes(shape, degree);
    int[] all = IntStream.range(0, nodes.size()).toArray();
    if (this == LAGRANGE && shape == Shape.HEXAHEDRON) {
      int first = 8 + 10 * (degree - 1);
      for (int k = first; k < first + degree - 1; k++) {
        all[k] = k + degree - 1;
        all[k + degree - 1] = k;
      }
    }
    if (this != LINEAR) {
      return new int[][] {all};
    }
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    Arrays.stream(all).forEach(k -> numbers.put(Ints.asList(nodes.get(k)), k));
    return nodes.stream()
        .flatMap(
            origin ->
                pieces(shape).stream()
                    .map(
                        piece ->
                            Stream.of(piece.split(" ", -1))
                                .mapToInt(
                                    corner ->
                                        numbers.getOrDefault(
                                            IntStream.range(0, 3)
                                                .mapToObj(
                                                    axis ->
                                                        origin[axis] + corner.charAt(axis) - '0')
                                                .toList(),
                                            -1))
                                .toArray()))
        .filter(corners -> Ints.min(corners) >= 0)
        .toArray(int[][]::new);
  }

  /** The cells that start at a node of the lattice, as far as their corners lie in the patch. */
  private static List<String> pieces(Shape shape) {
    return switch (shape) {
      case INTERVAL -> List.of("000 100");
      case TRIANGLE -> List.of("000 100 010", "100 110 010");
      case QUADRILATERAL -> List.of("000 100 110 010");
      case HEXAHEDRON -> List.of("000 100 110 010 001 101 111 011");
      case PRISM -> List.of("000 010 100 001 011 101", "100 010 110 101 011 111");
      default ->
          List.of(
              "000 100 010 001",
              "100 011 001 101",
              "100 011 101 110",
              "100 011 110 010",
              "100 011 010 001",
              "110 011 101 111");
    };
  }
}
