package org.bernfem.toolkit.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Field;

/**
 * Where each coefficient of a discontinuous field lies in its array: by {@code
 * [batch][node][component][lane]}. Batches follow the mesh's order of cells.
 */
public final class BatchLayout {
  /** Skips to the next cache line in an array that starts on one, after its 16-byte header. */
  public static final int PADDING = 6;

  private final int lanes;
  private final List<CellGroup> groups = new ArrayList<>();
  private final Batch[] batches;
  private final int[] seats;
  private final long nodesPerLane;

  public BatchLayout(Mesh mesh, Function<Shape, Element> elements, int lanes) {
    this.lanes = lanes;
    record Kind(Shape shape, boolean isAffine) {}
    Map<Kind, IntStream.Builder> members = new LinkedHashMap<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Kind kind = new Kind(mesh.shape(cell), mesh.map(cell).isAffine());
      members.computeIfAbsent(kind, absent -> IntStream.builder()).add(cell);
    }
    Map<Integer, CellGroup> groupByFirstCell = new HashMap<>();
    List<int[]> chunks = new ArrayList<>();
    members.forEach(
        (kind, builder) -> {
          CellGroup group =
              new CellGroup(groups.size(), elements.apply(kind.shape()), kind.isAffine());
          groups.add(group);
          int[] cells = builder.build().toArray();
          for (int start = 0; start < cells.length; start += lanes) {
            chunks.add(Arrays.copyOfRange(cells, start, Math.min(cells.length, start + lanes)));
            groupByFirstCell.put(cells[start], group);
          }
        });
    chunks.sort(Comparator.comparingInt(cells -> cells[0]));
    batches = new Batch[chunks.size()];
    seats = new int[mesh.cellCount()];
    long nodes = 0;
    for (int index = 0; index < batches.length; index++) {
      int[] cells = chunks.get(index);
      CellGroup group = Objects.requireNonNull(groupByFirstCell.get(cells[0]));
      batches[index] = new Batch(index, group, cells, nodes);
      nodes += group.element().size();
      for (int lane = 0; lane < cells.length; lane++) {
        seats[cells[lane]] = index * lanes + lane;
      }
    }
    nodesPerLane = nodes;
  }

  public int lanes() {
    return lanes;
  }

  public List<CellGroup> groups() {
    return List.copyOf(groups);
  }

  public int batchCount() {
    return batches.length;
  }

  public Batch batch(int index) {
    return batches[index];
  }

  public int cellCount() {
    return seats.length;
  }

  public Batch batchOf(int cell) {
    return batches[seats[cell] / lanes];
  }

  public int laneOf(int cell) {
    return seats[cell] % lanes;
  }

  public Element element(int cell) {
    return batchOf(cell).group().element();
  }

  /** The number of coefficients of a scalar field. */
  public long nodeCount() {
    return Arrays.stream(batches)
        .mapToLong(b -> (long) b.cellCount() * b.group().element().size())
        .sum();
  }

  /** An array of zeros for a field with this many components. */
  public double[] newArray(int width) {
    long length = PADDING + nodesPerLane * width * lanes;
    if (length > Integer.MAX_VALUE - Long.BYTES) {
      throw new InputException(
          "the case needs "
              + length
              + " numbers in one array, and Java allows about 2.1e9; use fewer cells or a lower degree");
    }
    return new double[(int) length];
  }

  /** Where a batch starts in the array of a field. */
  public int offset(Batch batch, int width) {
    return (int) (PADDING + batch.firstNode() * width * lanes);
  }

  /** The index of the first component at a node. The others follow, {@link #lanes} apart. */
  public int index(Batch batch, int lane, int node, int width) {
    return offset(batch, width) + node * width * lanes + lane;
  }

  /** Stores a cell's coefficients, given by {@code [component][node]}. */
  public void write(int cell, double[][] coefficients, double[] array) {
    Batch batch = batchOf(cell);
    int width = coefficients.length;
    for (int lane = laneOf(cell); lane < lanes && batch.cell(lane) == cell; lane++) {
      for (int component = 0; component < width; component++) {
        for (int node = 0; node < coefficients[component].length; node++) {
          array[index(batch, lane, node, width) + component * lanes] =
              coefficients[component][node];
        }
      }
    }
  }

  /** The view of an array as a field. */
  public Field field(double[] array, int width) {
    return new Field() {
      @Override
      public Element element(int cell) {
        return BatchLayout.this.element(cell);
      }

      @Override
      public double[][] coefficients(int cell) {
        double[][] coefficients = new double[width][element(cell).size()];
        for (int component = 0; component < width; component++) {
          int first = index(batchOf(cell), laneOf(cell), 0, width) + component * lanes;
          Arrays.setAll(coefficients[component], node -> array[first + node * width * lanes]);
        }
        return coefficients;
      }
    };
  }
}
