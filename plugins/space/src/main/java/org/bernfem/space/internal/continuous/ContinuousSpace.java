package org.bernfem.space.internal.continuous;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Elements;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Field;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.BatchLayout;
import org.bernfem.space.internal.layout.Halo;
import org.bernfem.toolkit.internal.geometry.CellwiseField;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The continuous functions that are those of an element in each cell. A vector holds {@code
 * [node][component]} for every node of this rank's cells; ranks that share a node hold equal
 * numbers.
 *
 * <p>Cells meet vectors only in {@link #gather} and {@link #sum}. Between the two stand <em>cell
 * values</em>, in the batch layout. Weights, as on a pyramid's halves, belong to the element's
 * maps.
 */
public final class ContinuousSpace {
  /** The most coefficients in a batch, for its scratch memory to stay in the nearest caches. */
  private static final int BATCH_COEFFICIENTS = 384;

  private static final int MOST_LANES = 32;
  private static final int FEWEST_BATCHES = 32;

  /** Partial sums cover this many entries, so that threads do not change the rounding. */
  private static final int ENTRIES_PER_SUM = 8192;

  private final Mesh mesh;
  private final Elements elements;
  private final int degree;
  private final BatchLayout layout;
  private final Device device;
  private final Workers workers;
  private final Ranks ranks;
  private final NodeNumbering nodes;
  private final Halo halo;
  private final long globalSize;
  private final Map<Integer, double[]> cellValues = new HashMap<>();
  private final Map<Integer, Runnable> sums = new HashMap<>();
  private final FieldArray terms = new FieldArray(0);
  private final FieldArray summed = new FieldArray(0);
  private final Map<Integer, ContinuousSpace> otherDegrees = new HashMap<>();

  private ContinuousSpace(
      Mesh mesh,
      Elements elements,
      int degree,
      BatchLayout layout,
      Device device,
      Workers workers,
      Ranks ranks) {
    this.mesh = mesh;
    this.elements = elements;
    this.degree = degree;
    this.layout = layout;
    this.device = device.processor();
    this.workers = workers;
    this.ranks = ranks;
    nodes = new NodeNumbering(mesh, layout);
    halo = new Halo(mesh, ranks);
    globalSize = new AllRanks(ranks).sum(nodes.ownedCount());
  }

  /** Lays out the space of a degree of at least one. It is collective. */
  public static ContinuousSpace of(
      Mesh mesh, Elements elements, int degree, Device device, Workers workers, Ranks ranks) {
    int largest =
        IntStream.range(0, mesh.cellCount())
            .mapToObj(mesh::shape)
            .distinct()
            .mapToInt(shape -> elements.of(shape, degree).size())
            .max()
            .orElse(1);
    int lanes = Math.min(BATCH_COEFFICIENTS / largest, mesh.cellCount() / FEWEST_BATCHES);

    lanes = device.processor().lanes(largest, Math.min(lanes, MOST_LANES));
    BatchLayout layout = new BatchLayout(mesh, shape -> elements.of(shape, degree), lanes);
    return new ContinuousSpace(mesh, elements, degree, layout, device, workers, ranks);
  }

  /** The continuous functions among those of a layout. It is collective. */
  public static ContinuousSpace on(
      BatchLayout layout,
      Mesh mesh,
      Elements elements,
      Device device,
      Workers workers,
      Ranks ranks) {
    return new ContinuousSpace(
        mesh, elements, layout.groups().get(0).element().degree(), layout, device, workers, ranks);
  }

  /** The space of another degree, with the same batches. It is collective. */
  public ContinuousSpace withDegree(int other) {
    if (other == degree) {
      return this;
    }
    return otherDegrees.computeIfAbsent(
        other,
        absent -> {
          BatchLayout same = new BatchLayout(layout, shape -> elements.of(shape, other));
          return new ContinuousSpace(mesh, elements, other, same, device, workers, ranks);
        });
  }

  public Mesh mesh() {
    return mesh;
  }

  public int degree() {
    return degree;
  }

  public Element element(Shape shape) {
    return elements.of(shape, degree);
  }

  public BatchLayout layout() {
    return layout;
  }

  /** The processor, since plain Java takes vectors to cells. */
  public Device device() {
    return device;
  }

  public Workers workers() {
    return workers;
  }

  public Ranks ranks() {
    return ranks;
  }

  public Halo halo() {
    return halo;
  }

  /** The number of nodes of this rank's cells. */
  public int size() {
    return nodes.count();
  }

  /** The number of nodes that this rank owns. They come first. */
  public int ownedSize() {
    return nodes.ownedCount();
  }

  /** The dimension of the space on all ranks. */
  public long globalSize() {
    return globalSize;
  }

  /** The node of an owned cell's function. */
  public int node(int cell, int function) {
    return nodes.node(cell, function);
  }

  /** A vector of zeros. */
  public double[] newVector(int width) {
    return new double[Math.multiplyExact(size(), width)];
  }

  /** The one array for cell values of a width. It holds whatever its last user left. */
  public double[] cellValues(int width) {
    return cellValues.computeIfAbsent(width, layout::newArray);
  }

  /** The {@link #cellValues}, set to zero. */
  public double[] clearedCellValues(int width) {
    double[] values = cellValues(width);
    Arrays.fill(values, 0);
    return values;
  }

  /** Where the first component of a cell's function stands among the cell values. */
  public int dof(int cell, int function, int width) {
    return layout.dof(cell, function, width);
  }

  /** Copies a batch's coefficients from a vector, by {@code [node][component][lane]}. */
  public void gather(Batch batch, double[] vector, int width, double[] into, int offset) {
    nodes.gather(batch, vector, width, into, offset);
  }

  /** The step that does so for each batch, into scratch memory of the right size. */
  public Step gathering(Supplier<double[]> vector, Region into) {
    return new Step.Host(
        "a continuous vector",
        into.buffer(),
        /* fills= */ true,
        (batch, numbers, offset) ->
            gather(layout.batch(batch), vector.get(), into.width(), numbers, offset));
  }

  /** Sums the cell values of all ranks into a vector. It is collective. */
  public void sum(double[] values, int width, double[] vector) {
    Arrays.fill(vector, 0, size() * width, 0);
    terms.show(values);
    summed.show(vector);
    sums.computeIfAbsent(width, this::summing).run();
  }

  private Runnable summing(int width) {
    Plan fetching = ranks.count() > 1 ? exchangeOfTraces(width).fetching(() -> terms) : Plan.EMPTY;
    Pass join =
        new Pass.Join(
            nodes.incidence(width),
            Collections.nCopies(width, Operation.ADD),
            () -> terms,
            () -> summed,
            Optional.empty(),
            /* spreads= */ false,
            Selection.all(size()));
    return device.compile(fetching.then(Plan.of(join)));
  }

  /** The {@link #sum}, in a new vector. */
  public double[] sum(double[] values, int width) {
    double[] vector = newVector(width);
    sum(values, width, vector);
    return vector;
  }

  /** For each entry of a vector, the reciprocal of the number of cells that share it. */
  public double[] shares(int width) {
    double[] shares = newVector(width);
    Arrays.setAll(shares, entry -> 1.0 / nodes.dofCount(entry / width));
    return shares;
  }

  /** The Euclidean product. It is collective. */
  public double dot(double[] first, double[] second, int width) {
    int length = ownedSize() * width;
    double[] parts = new double[(length + ENTRIES_PER_SUM - 1) / ENTRIES_PER_SUM];
    workers.run(
        parts.length,
        (worker, start, end) -> {
          for (int part = start; part < end; part++) {
            int last = Math.min((part + 1) * ENTRIES_PER_SUM, length);
            double sum = 0;
            for (int k = part * ENTRIES_PER_SUM; k < last; k++) {
              sum += first[k] * second[k];
            }
            parts[part] = sum;
          }
        });
    return new AllRanks(ranks).sum(Arrays.stream(parts).sum());
  }

  /** A vector without any pattern, the same on any number of ranks. It is collective. */
  public double[] noise(int width) {
    double[] values = cellValues(width);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      SplittableRandom random = new SplittableRandom(mesh.globalIndex(cell));
      int first = dof(cell, 0, width);
      for (int k = 0; k < layout.element(cell).size() * width; k++) {
        values[first + k * layout.lanes()] = random.nextDouble(-1, 1);
      }
    }
    return sum(values, width);
  }

  /** The view of a vector as a field. */
  public Field field(double[] vector, int width) {
    return new CellwiseField(layout::element, cell -> coefficients(cell, vector, width));
  }

  private double[][] coefficients(int cell, double[] vector, int width) {
    int size = layout.element(cell).size();
    return Dense.rows(
        width, component -> Dense.vector(size, k -> vector[node(cell, k) * width + component]));
  }

  /** An element's functions that are not zero on all its faces, in ascending order. */
  public static int[] traceFunctions(Element element) {
    return IntStream.range(0, element.shape().faceCount())
        .flatMap(face -> Arrays.stream(element.faceNodes(face)))
        .distinct()
        .sorted()
        .toArray();
  }

  private GhostExchange exchangeOfTraces(int width) {
    Map<Element, int[]> traces = new HashMap<>();
    return halo.exchange(
        cell ->
            Arrays.stream(
                    traces.computeIfAbsent(layout.element(cell), ContinuousSpace::traceFunctions))
                .flatMap(
                    function ->
                        IntStream.range(0, width)
                            .map(k -> dof(cell, function, width) + k * layout.lanes())));
  }
}
