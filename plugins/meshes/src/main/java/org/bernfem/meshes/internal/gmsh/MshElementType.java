package org.bernfem.meshes.internal.gmsh;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.Shape;

/** One of Gmsh's numbered element types. */
final class MshElementType {
  /** A shape's type numbers by order. Serendipity types have nodes on their edges only. */
  private record Family(Shape shape, List<Integer> complete, List<Integer> serendipity) {}

  private static final List<Family> FAMILIES =
      List.of(
          family(Shape.POINT, "15", ""),
          family(Shape.INTERVAL, "1 8 26 27 28 62 63 64 65 66", ""),
          family(Shape.TRIANGLE, "2 9 21 23 25 42 43 44 45 46", "20 22 24 52 53 54 55 56"),
          family(Shape.QUADRILATERAL, "3 10 36 37 38 47 48 49 50 51", "16 39 40 41 57 58 59 60 61"),
          family(Shape.TETRAHEDRON, "4 11 29 30 31 71 72 73 74 75", "137 32 33 79 80 81 82 83"),
          family(Shape.HEXAHEDRON, "5 12 92 93 94 95 96 97 98", "17 99 100 101 102 103 104 105"),
          family(Shape.PRISM, "6 13 90 91 106 107 108 109 110", "18 111 112 113 114 115 116 117"),
          family(
              Shape.PYRAMID, "7 14 118 119 120 121 122 123 124", "19 125 126 127 128 129 130 131"));

  private final Shape shape;
  private final int latticeSize;

  /** Where each node of the file's list comes among {@link Shape#nodes}. */
  private final int[] places;

  private MshElementType(Shape shape, int order, boolean edgesOnly) {
    this.shape = shape;
    int[][] lattice = shape.nodes(order);
    latticeSize = lattice.length;
    List<List<Integer>> ours =
        Arrays.stream(lattice).map(node -> Arrays.stream(node).boxed().toList()).toList();
    places =
        MshNodeOrder.nodes(shape, order, edgesOnly).stream()
            .mapToInt(node -> ours.indexOf(Arrays.stream(node).boxed().toList()))
            .toArray();
  }

  static Optional<MshElementType> of(int number) {
    for (Family family : FAMILIES) {
      if (family.complete().contains(number)) {
        return Optional.of(
            new MshElementType(family.shape(), family.complete().indexOf(number) + 1, false));
      }
      // Both lists end at the same order.
      int position = family.serendipity().indexOf(number);
      if (position >= 0) {
        int order = family.complete().size() - family.serendipity().size() + position + 1;
        return Optional.of(new MshElementType(family.shape(), order, true));
      }
    }
    return Optional.empty();
  }

  private static Family family(Shape shape, String complete, String serendipity) {
    return new Family(shape, numbers(complete), numbers(serendipity));
  }

  private static List<Integer> numbers(String words) {
    return words.isEmpty()
        ? List.of()
        : Arrays.stream(words.split(" ", -1)).map(Integer::valueOf).toList();
  }

  Shape shape() {
    return shape;
  }

  /** How many nodes the file lists. The vertices come first. */
  int nodeCount() {
    return places.length;
  }

  /** The file's nodes in the order that {@link MeshBuilder#addCell} takes. */
  int[] arrange(int[] listed) {
    int[] nodes = new int[latticeSize];
    Arrays.fill(nodes, MeshBuilder.NO_NODE);
    for (int k = 0; k < places.length; k++) {
      nodes[places[k]] = listed[k];
    }
    return nodes;
  }
}
