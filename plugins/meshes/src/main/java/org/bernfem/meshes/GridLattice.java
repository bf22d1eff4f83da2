package org.bernfem.meshes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;

/** Lists a grid's nodes, cells and sides. Every node is a point of one lattice, x fastest. */
final class GridLattice {
  private static final double MAX_POINTS = 5e8;

  private final GridCell cell;
  private final int[] counts;
  private final int order;
  private final int dimension;

  /** Lattice steps across a box, and in all along each axis. */
  private final int stepsPerBox;

  private final int[] steps;
  private final int[] strides;

  /** Where a piece's nodes are in the lattice, counted from the lowest corner of its box. */
  private final IdentityHashMap<BoxCuts.Piece, int[]> nodeOffsets = new IdentityHashMap<>();

  GridLattice(GridCell cell, int[] counts, int order) {
    this.cell = cell;
    this.counts = counts;
    this.order = order;
    dimension = counts.length;
    boolean hasCentres = cell == GridCell.PYRAMID || (cell == GridCell.MIXED && dimension == 3);
    stepsPerBox = hasCentres ? 2 * order : order;
    double points =
        Arrays.stream(counts)
            .mapToDouble(count -> 1.0 + (double) count * stepsPerBox)
            .reduce(1, (a, b) -> a * b);
    if (points > MAX_POINTS) {
      throw new InputException("the grid has too many nodes: lower cells or order");
    }
    steps = Arrays.stream(counts).map(count -> count * stepsPerBox).toArray();
    strides = new int[dimension + 1];
    Arrays.setAll(strides, axis -> axis == 0 ? 1 : strides[axis - 1] * (steps[axis - 1] + 1));
  }

  void fill(MeshBuilder mesh, UnaryOperator<double[]> placement) {
    BitSet used = new BitSet();
    forEachCell(
        (label, piece, origin) ->
            Arrays.stream(offsets(piece)).forEach(offset -> used.set(origin + offset)));
    int[] nodes = new int[strides[dimension]];
    used.stream().forEach(point -> nodes[point] = mesh.addNode(placement.apply(fractions(point))));
    List<Mesh.Group> sides = new ArrayList<>();
    for (String axis : new Dimension(dimension).axes()) {
      sides.add(new Mesh.Group(sides.size() + 1, axis + "min"));
      sides.add(new Mesh.Group(sides.size() + 1, axis + "max"));
    }
    forEachCell(
        (label, piece, origin) -> {
          int[] own = Arrays.stream(offsets(piece)).map(offset -> nodes[origin + offset]).toArray();
          mesh.addCell(label, piece.shape(), 0, own);
          for (int side = 0; side < sides.size(); side++) {
            int[] onSide = verticesOn(side, piece, origin);
            if (onSide.length >= dimension) {
              mesh.addFace(
                  sides.get(side), Arrays.stream(onSide).map(point -> nodes[point]).toArray());
            }
          }
        });
  }

  private void forEachCell(CellAction action) {
    int boxes = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    int[] box = new int[dimension];
    long label = 0;
    for (int number = 0; number < boxes; number++) {
      int rest = number;
      int origin = 0;
      for (int axis = 0; axis < dimension; axis++) {
        box[axis] = rest % counts[axis];
        rest /= counts[axis];
        origin += box[axis] * stepsPerBox * strides[axis];
      }
      for (BoxCuts.Piece piece : BoxCuts.of(cell, box, counts)) {
        action.accept(++label, piece, origin);
      }
    }
  }

  private int index(int point, int axis) {
    return point / strides[axis] % (steps[axis] + 1);
  }

  private double[] fractions(int point) {
    double[] fractions = new double[dimension];
    Arrays.setAll(fractions, axis -> (double) index(point, axis) / steps[axis]);
    return fractions;
  }

  private int[] verticesOn(int side, BoxCuts.Piece piece, int origin) {
    int axis = side / 2;
    if (index(origin, axis) != (side % 2) * (steps[axis] - stepsPerBox)) {
      return new int[0];
    }
    return piece.vertices().stream()
        .mapToInt(corner -> origin + cornerOffset(corner))
        .filter(point -> index(point, axis) == (side % 2) * steps[axis])
        .toArray();
  }

  private int cornerOffset(int corner) {
    int offset = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int along = corner == BoxCuts.CENTRE ? stepsPerBox / 2 : ((corner >> axis) & 1) * stepsPerBox;
      offset += along * strides[axis];
    }
    return offset;
  }

  private int[] offsets(BoxCuts.Piece piece) {
    return nodeOffsets.computeIfAbsent(piece, this::findOffsets);
  }

  /** Pieces are affine, so each node is whole steps along the edges from the first vertex. */
  private int[] findOffsets(BoxCuts.Piece piece) {
    int[][] vertices = piece.shape().nodes(1);
    int[][] nodes = piece.shape().nodes(order);
    int first = cornerOffset(piece.vertices().get(0));
    int[] offsets = new int[nodes.length];
    Arrays.fill(offsets, first);
    for (int vertex = 1; vertex < vertices.length; vertex++) {
      if (Arrays.stream(vertices[vertex]).sum() == 1) {
        int step = (cornerOffset(piece.vertices().get(vertex)) - first) / order;
        for (int node = 0; node < nodes.length; node++) {
          for (int axis = 0; axis < dimension; axis++) {
            offsets[node] += step * vertices[vertex][axis] * nodes[node][axis];
          }
        }
      }
    }
    return offsets;
  }

  private interface CellAction {
    void accept(long label, BoxCuts.Piece piece, int origin);
  }
}
