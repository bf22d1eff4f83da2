package org.bernfem.space.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.Batches;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.compiler.ArrayLengths;

/**
 * Where each coefficient of a discontinuous field lies in its array: by {@code
 * [batch][node][component][lane]}. Batches follow the mesh's order of cells, so those of ghosts
 * come last.
 */
public final class BatchLayout {

  private static final List<Shape> BOXES =
      List.of(Shape.INTERVAL, Shape.QUADRILATERAL, Shape.HEXAHEDRON);

  private final int lanes;
  private final List<CellGroup> groups = new ArrayList<>();
  private final Batch[] batches;
  private final int ownedBatchCount;

  /** For each cell, its lane, counted through all batches. */
  private final int[] laneNumbers;

  private final long nodesPerLane;

  public BatchLayout(Mesh mesh, Function<Shape, Element> elements, int lanes) {
    this(mesh, elements, lanes, cell -> 0, cell -> 0);
  }

  /**
   * Owned cells of different zones share no batch, and their batches ascend by zone. Those of
   * different kinds share none either, but lie among each other.
   */
  public BatchLayout(
      Mesh mesh,
      Function<Shape, Element> elements,
      int lanes,
      IntUnaryOperator zoneOfCell,
      IntUnaryOperator kindOfCell) {
    this.lanes = lanes;
    int cellCount = mesh.cellCount() + mesh.ghostCount();
    CellGroup[] groupOfCell = new CellGroup[cellCount];
    Arrays.setAll(
        groupOfCell, cell -> group(mesh.shape(cell), mesh.map(cell).isAffine(), elements));
    if (groups.isEmpty()) {
      // A rank without cells still builds the routines, to take part in every exchange.
      groups.add(new CellGroup(0, elements.apply(BOXES.get(mesh.dimension() - 1)), true));
    }
    List<int[]> chunks = new ArrayList<>();
    int lastZone = IntStream.range(0, mesh.cellCount()).map(zoneOfCell).max().orElse(0);
    for (int zone = 0; zone <= lastZone; zone++) {
      int own = zone;
      chunks.addAll(
          chunks(
              mesh,
              groupOfCell,
              kindOfCell,
              IntStream.range(0, mesh.cellCount())
                  .filter(cell -> zoneOfCell.applyAsInt(cell) == own)
                  .toArray()));
    }
    ownedBatchCount = chunks.size();
    chunks.addAll(
        chunks(
            mesh, groupOfCell, cell -> 0, IntStream.range(mesh.cellCount(), cellCount).toArray()));
    batches = new Batch[chunks.size()];
    laneNumbers = new int[cellCount];
    long nodes = 0;
    for (int index = 0; index < batches.length; index++) {
      int[] cells = chunks.get(index);
      CellGroup group = groupOfCell[cells[0]];
      batches[index] = new Batch(index, group, cells, nodes);
      nodes += group.element().size();
      for (int lane = 0; lane < cells.length; lane++) {
        laneNumbers[cells[lane]] = index * lanes + lane;
      }
    }
    nodesPerLane = nodes;
  }

  /** The same batches of the same cells, with other elements. */
  public BatchLayout(BatchLayout like, Function<Shape, Element> elements) {
    lanes = like.lanes;
    ownedBatchCount = like.ownedBatchCount;
    laneNumbers = like.laneNumbers;
    like.groups.forEach(group -> group(group.element().shape(), group.isAffine(), elements));
    batches = new Batch[like.batches.length];
    long nodes = 0;
    for (Batch batch : like.batches) {
      CellGroup group = groups.get(batch.group().index());
      batches[batch.index()] = batch.in(group, nodes);
      nodes += group.element().size();
    }
    nodesPerLane = nodes;
  }

  private CellGroup group(Shape shape, boolean isAffine, Function<Shape, Element> elements) {
    for (CellGroup group : groups) {
      if (group.element().shape() == shape && group.isAffine() == isAffine) {
        return group;
      }
    }
    groups.add(new CellGroup(groups.size(), elements.apply(shape), isAffine));
    return groups.get(groups.size() - 1);
  }

  /** Cuts some cells into batches of one group and kind each, in the order of their first cells. */
  private List<int[]> chunks(
      Mesh mesh, CellGroup[] groupOfCell, IntUnaryOperator kindOfCell, int[] all) {
    LaneOrder order = new LaneOrder(mesh, lanes);
    List<int[]> chunks = new ArrayList<>();
    List<IntStream.Builder> sets = new ArrayList<>();
    for (int cell : all) {
      int set = kindOfCell.applyAsInt(cell) * groups.size() + groupOfCell[cell].index();
      while (sets.size() <= set) {
        sets.add(IntStream.builder());
      }
      sets.get(set).add(cell);
    }
    for (IntStream.Builder set : sets) {
      int[] cells = order.of(set.build().toArray());
      for (int start = 0; start < cells.length; start += lanes) {
        chunks.add(Arrays.copyOfRange(cells, start, Math.min(cells.length, start + lanes)));
      }
    }
    chunks.sort(Comparator.comparingInt(cells -> cells[0]));
    return chunks;
  }

  public int lanes() {
    return lanes;
  }

  public List<CellGroup> groups() {
    return List.copyOf(groups);
  }

  /** The number of batches of owned cells, which are the ones to compute. */
  public int batchCount() {
    return ownedBatchCount;
  }

  /** The number of batches, those of ghosts included. */
  public int storedBatchCount() {
    return batches.length;
  }

  public Batch batch(int index) {
    return batches[index];
  }

  /** The number of cells, ghosts included. */
  public int cellCount() {
    return laneNumbers.length;
  }

  public Batch batchOf(int cell) {
    return batches[laneNumbers[cell] / lanes];
  }

  public int laneOf(int cell) {
    return laneNumbers[cell] % lanes;
  }

  public Element element(int cell) {
    return batchOf(cell).group().element();
  }

  /** The number of coefficients of a scalar field in the owned cells. */
  public long nodeCount() {
    return Arrays.stream(batches, 0, ownedBatchCount)
        .mapToLong(b -> (long) b.cellCount() * b.group().element().size())
        .sum();
  }

  /** The length of a field with this many components. */
  public int length(int width) {
    return ArrayLengths.checked(2 * Frame.MARGIN + nodesPerLane * width * lanes);
  }

  /** An array of zeros for such a field. */
  public double[] newArray(int width) {
    return new double[length(width)];
  }

  /** The owned batches, as a pass takes them. */
  public Batches batches() {
    return new Batches(
        ownedBatchCount,
        lanes,
        index -> batches[index].group().index(),
        index -> batches[index].cellCount());
  }

  /** Each batch's part of a field with this many components. */
  public Binding binding(Supplier<FieldArray> field, int width) {
    return Binding.of(field, index -> offset(batches[index], width));
  }

  /** Where the owned cells end in the array of a field. */
  public int ownedLength(int width) {
    return ownedBatchCount < batches.length
        ? offset(batches[ownedBatchCount], width)
        : (int) (Frame.MARGIN + nodesPerLane * width * lanes);
  }

  /** Where a batch starts in the array of a field. */
  public int offset(Batch batch, int width) {
    return (int) (Frame.MARGIN + batch.firstNode() * width * lanes);
  }

  /** The index of the first component at a node. The others follow, {@link #lanes} apart. */
  public int index(Batch batch, int lane, int node, int width) {
    return offset(batch, width) + node * width * lanes + lane;
  }

  /** The {@link #index} of a cell's node: its degree of freedom, or <em>dof</em>. */
  public int dof(int cell, int node, int width) {
    return index(batchOf(cell), laneOf(cell), node, width);
  }

  /**
   * From a position in a scalar field to that of the first component in a wider one, both counted
   * from the start of a batch. The lanes are a power of two.
   */
  public static int widened(int position, int width, int lanes) {
    int lane = position & (lanes - 1);
    return (position - lane) * width + lane;
  }

  /** From a dof of a scalar field to that of the first component in a wider one. */
  public int widened(int dof, int width) {
    return Frame.MARGIN + widened(dof - Frame.MARGIN, width, lanes);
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
          int first = dof(cell, 0, width) + component * lanes;
          Arrays.setAll(coefficients[component], node -> array[first + node * width * lanes]);
        }
        return coefficients;
      }
    };
  }
}
