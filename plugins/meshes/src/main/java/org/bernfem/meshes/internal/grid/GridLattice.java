package org.bernfem.meshes.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.toolkit.internal.linear.Dense;

/** Lists a grid's nodes, cells and sides. Every node is a point of one lattice, x fastest. */
final class GridLattice {
  private static final double MAX_POINTS = 5e8;

  /** Boxes whose points are rid of repeats together, which spares memory. */
  private static final int BOXES_AT_ONCE = 4096;

  private final GridCell cell;
  private final int[] counts;
  private final int order;
  private final int dimension;

  /** Lattice steps across a box, and in all along each axis. */
  private final int stepsPerBox;

  private final long[] steps;
  private final long[] strides;

  /** Where a piece's nodes are in the lattice, counted from the lowest corner of its box. */
  private final IdentityHashMap<BoxCuts.Piece, long[]> nodeOffsets = new IdentityHashMap<>();

  GridLattice(GridCell cell, int[] counts, int order) {
    this.cell = cell;
    this.counts = counts;
    this.order = order;
    dimension = counts.length;
    boolean hasCentres =
        cell == GridCell.PYRAMID
            || cell == GridCell.CROSSED
            || (cell == GridCell.MIXED && dimension == 3);
    stepsPerBox = hasCentres ? 2 * order : order;
    steps = Arrays.stream(counts).mapToLong(count -> (long) count * stepsPerBox).toArray();
    strides = new long[dimension];
    Arrays.setAll(strides, axis -> axis == 0 ? 1 : strides[axis - 1] * (steps[axis - 1] + 1));
  }

  /** Lists some boxes, given by their numbers. */
  void fill(MeshBuilder mesh, long[] boxes, UnaryOperator<double[]> placement) {
    if (boxes.length * Math.pow(stepsPerBox, dimension) > MAX_POINTS) {
      throw new InputException("the grid has too many nodes: lower cells or order");
    }
    long[] points = usedPoints(boxes);
    int[] nodes = new int[points.length];
    Arrays.setAll(nodes, k -> mesh.addNode(placement.apply(fractions(points[k]))));
    LongToIntFunction nodeAt = point -> nodes[Arrays.binarySearch(points, point)];
    List<Mesh.Group> sides = new ArrayList<>();
    for (String axis : new Dimension(dimension).axes()) {
      sides.add(new Mesh.Group(sides.size() + 1, axis + "min"));
      sides.add(new Mesh.Group(sides.size() + 1, axis + "max"));
    }
    for (long number : boxes) {
      int[] box = box(number);
      long origin = origin(box);
      long label = cellsBefore(box);
      for (BoxCuts.Piece piece : BoxCuts.of(cell, box, counts)) {
        mesh.addCell(++label, piece.shape(), 0, points(piece, origin).mapToInt(nodeAt).toArray());
        for (int side = 0; side < sides.size(); side++) {
          if (box[side / 2] == (side % 2) * (counts[side / 2] - 1)) {
            int[] onSide = verticesOn(side, piece, origin).mapToInt(nodeAt).toArray();
            if (onSide.length >= dimension) {
              mesh.addFace(sides.get(side), onSide);
            }
          }
        }
      }
    }
  }

  /** The lattice points that the cells of some boxes have as nodes, ascending. */
  private long[] usedPoints(long[] boxes) {
    LongStream.Builder all = LongStream.builder();
    for (int start = 0; start < boxes.length; start += BOXES_AT_ONCE) {
      LongStream.Builder some = LongStream.builder();
      for (int k = start; k < Math.min(boxes.length, start + BOXES_AT_ONCE); k++) {
        int[] box = box(boxes[k]);
        BoxCuts.of(cell, box, counts).forEach(piece -> points(piece, origin(box)).forEach(some));
      }
      ascendingOnce(some).forEach(all);
    }
    return ascendingOnce(all).toArray();
  }

  /** A stream's own {@code distinct} would box every number. */
  private static LongStream ascendingOnce(LongStream.Builder numbers) {
    long[] sorted = numbers.build().toArray();
    Arrays.sort(sorted);
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .mapToLong(k -> sorted[k]);
  }

  private int[] box(long number) {
    int[] box = new int[dimension];
    long rest = number;
    for (int axis = 0; axis < dimension; axis++) {
      box[axis] = (int) (rest % counts[axis]);
      rest /= counts[axis];
    }
    return box;
  }

  private long origin(int[] box) {
    long origin = 0;
    for (int axis = 0; axis < dimension; axis++) {
      origin += strides[axis] * stepsPerBox * box[axis];
    }
    return origin;
  }

  /** The cells of all boxes with lower numbers: whole layers, whole rows, and part of a row. */
  private long cellsBefore(int[] box) {
    int[] lower = new int[dimension];
    int[] upper = counts.clone();
    long cells = 0;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      upper[axis] = box[axis];
      cells += BoxCuts.count(cell, counts, lower, upper, shape -> true);
      lower[axis] = box[axis];
      upper[axis] = box[axis] + 1;
    }
    return cells;
  }

  private long index(long point, int axis) {
    return point / strides[axis] % (steps[axis] + 1);
  }

  private double[] fractions(long point) {
    return Dense.vector(dimension, axis -> (double) index(point, axis) / (double) steps[axis]);
  }

  private LongStream verticesOn(int side, BoxCuts.Piece piece, long origin) {
    int axis = side / 2;
    return piece.vertices().stream()
        .mapToLong(corner -> origin + cornerOffset(corner))
        .filter(point -> index(point, axis) == (side % 2) * steps[axis]);
  }

  private long cornerOffset(int corner) {
    long offset = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int along = corner == BoxCuts.CENTRE ? stepsPerBox / 2 : ((corner >> axis) & 1) * stepsPerBox;
      offset += along * strides[axis];
    }
    return offset;
  }

  private LongStream points(BoxCuts.Piece piece, long origin) {
    return Arrays.stream(nodeOffsets.computeIfAbsent(piece, this::findOffsets))
        .map(offset -> origin + offset);
  }

  /** Pieces are affine, so each node is whole steps along the edges from the first vertex. */
  private long[] findOffsets(BoxCuts.Piece piece) {
    int[][] vertices = piece.shape().nodes(1);
    int[][] nodes = piece.shape().nodes(order);
    long first = cornerOffset(piece.vertices().get(0));
    long[] offsets = new long[nodes.length];
    Arrays.fill(offsets, first);
    for (int vertex = 1; vertex < vertices.length; vertex++) {
      if (Arrays.stream(vertices[vertex]).sum() == 1) {
        long step = (cornerOffset(piece.vertices().get(vertex)) - first) / order;
        for (int node = 0; node < nodes.length; node++) {
          for (int axis = 0; axis < dimension; axis++) {
            offsets[node] += step * vertices[vertex][axis] * nodes[node][axis];
          }
        }
      }
    }
    return offsets;
  }
}
