package org.bernfem.space.internal.geometry;

import com.google.common.collect.MapMaker;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.layout.Batch;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.FaceMatching;

/**
 * The geometry of a group's cells: how kernels read it, and how it is stored for a batch. Affine
 * cells store a few numbers; only the others store some for each point.
 */
public final class BatchGeometry {
  /** On a mesh that adapts, the numbers of the cells that stay serve again. */
  private static final Map<CellMap, Known> KNOWN = new MapMaker().weakKeys().makeMap();

  private static final Map<CellMap, Known> KNOWN_RINGS = new MapMaker().weakKeys().makeMap();

  private static final int MOST_JACOBIANS = 4096;

  /** A cell's numbers, with all else that they depend on. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Known(List<?> kind, int faces, double[] numbers) {}

  private final List<?> kind;

  /** Affine cells with the same Jacobian, as on a grid, have the same numbers. */
  private final Map<List<Double>, double[]> byJacobian = new ConcurrentHashMap<>();

  private final ReferenceCell reference;
  private final Mesh mesh;
  private final FaceMatching matching;
  private final int lanes;
  private final Buffer buffer;
  private int slots;
  private final CellTable volumePoints;
  private final CellTable facePoints;
  private final CellTable faceNodes;
  private final CellTable links;
  private final CellTable lumpedMasses;
  private final CellTable cellSize;
  private final CellTable jacobian;
  private final CellTable massFactor;

  public BatchGeometry(
      Program program, ReferenceCell reference, Mesh mesh, FaceMatching matching, int lanes) {
    this.reference = reference;
    this.mesh = mesh;
    this.matching = matching;
    this.lanes = lanes;
    buffer = program.argument();
    int dimension = reference.dimension();
    FaceLayout faces = reference.faces();
    int size = reference.element().size();
    int ways = reference.hasSkewGradient() ? 1 : 2;
    volumePoints = table(reference.rule().size(), dimension * dimension + 2, point -> 0);
    facePoints = table(faces.pointCount(), dimension + 1, faces::faceOfPoint);
    faceNodes = table(faces.nodeCount(), dimension + 1, faces::faceOfNode);
    links = table(ways * reference.links().size(), dimension + 1, this::referenceGradient);
    // Integrals that differ by round-off only count as equal.
    lumpedMasses =
        table(size, 2, node -> (float) (reference.integral(node) / reference.integral(0)));
    cellSize = table(1, 1, item -> 0);
    jacobian = table(dimension, dimension, row -> row);
    massFactor = table(reference.needsOwnMass() ? size * size : 0, 1, entry -> entry);
    kind = List.of(reference.element(), reference.rule().point(0)[0], reference.gradient(), slots);
  }

  private CellTable table(int items, int width, IntFunction<?> affineLikeness) {
    CellTable table =
        new CellTable(
            new Region(buffer, slots, width),
            items,
            reference.isAffine() ? affineLikeness : item -> item);
    slots = table.end();
    return table;
  }

  private List<Double> referenceGradient(int item) {
    int count = reference.links().size();
    return Arrays.stream(reference.linkGradient(item / count, item % count)).boxed().toList();
  }

  /** The buffer to which a batch's {@link #numbers} are bound. */
  public Buffer buffer() {
    return buffer;
  }

  /**
   * At quadrature point k in iteration k: the direction along which the flux of each reference axis
   * is taken.
   */
  public List<Vec> fluxDirections(Loop loop) {
    return fluxDirections(loop, point -> point);
  }

  /** The same at a given point in each iteration. */
  public List<Vec> fluxDirections(Loop loop, IntUnaryOperator point) {
    int dimension = reference.dimension();
    Vec numbers = volumePoints.read(loop, point);
    return IntStream.range(0, dimension)
        .mapToObj(axis -> numbers.slice(axis * dimension, (axis + 1) * dimension))
        .toList();
  }

  /** The image of a reference vector, at the cell's centre. */
  public Vec tangent(Loop loop, IntFunction<Expr> referenceVector) {
    Vec vector = Vec.of(reference.dimension(), referenceVector);
    return Vec.of(vector.size(), row -> jacobian.read(loop, iteration -> row).dot(vector));
  }

  /** The ratio of the cell's measure to the reference cell's, at a quadrature point. */
  public Expr measureRatio(Loop loop, IntUnaryOperator point) {
    return volumePoints.read(loop, point).get(reference.dimension() * reference.dimension());
  }

  /** The reciprocal of {@link #measureRatio}. */
  public Expr inverseMeasureRatio(Loop loop, IntUnaryOperator point) {
    return volumePoints.read(loop, point).get(reference.dimension() * reference.dimension() + 1);
  }

  /** The outward normal at a face point, with the ratio of the face's measures for its length. */
  public Direction facePoint(Loop loop, IntUnaryOperator point) {
    return Direction.of(facePoints.read(loop, point));
  }

  /** The discrete gradient from a face node to the node across the face. */
  public Direction faceGradient(Loop loop, IntUnaryOperator faceNode) {
    return Direction.of(faceNodes.read(loop, faceNode));
  }

  /** The discrete gradient along link k in iteration k, then the one against it. */
  public List<Direction> linkGradients(Loop loop) {
    Direction along = Direction.of(links.read(loop));
    int count = reference.links().size();
    return List.of(
        along,
        reference.hasSkewGradient()
            ? along.reversed()
            : Direction.of(links.read(loop, link -> count + link)));
  }

  /** The integral of function k, in iteration k. */
  public Expr lumpedMass(Loop loop) {
    return lumpedMasses.read(loop).get(0);
  }

  /** The reciprocal of {@link #lumpedMass}. */
  public Expr inverseLumpedMass(Loop loop) {
    return lumpedMasses.read(loop).get(1);
  }

  /** The largest eigenvalue of the face terms, for each unit of wave speed times face measure. */
  public Expr stiffness(Loop loop) {
    return cellSize.read(loop, iteration -> 0).get(0);
  }

  /** Appends the solve with each cell's own mass matrix. It goes through a spare region. */
  public void solveOwnMass(Routine routine, Region moments, Region spare, Region coefficients) {
    int size = reference.element().size();
    multiply(routine, (row, column) -> row * size + column, moments, spare);
    multiply(routine, (row, column) -> column * size + row, spare, coefficients);
  }

  private void multiply(Routine routine, IntBinaryOperator entry, Region input, Region output) {
    int size = reference.element().size();
    output.clear(routine, size);
    Loop loop = routine.loop("cell mass", size * size);
    Expr factor = massFactor.read(loop, k -> entry.applyAsInt(k % size, k / size)).get(0);
    output.at(loop, k -> k % size).add(0, input.read(loop, k -> k / size).times(factor));
  }

  /** Computes the numbers of a batch. */
  public double[] numbers(Batch batch) {
    double[] data = new double[slots * lanes];
    for (int lane = 0; lane < lanes; lane++) {
      double[] own =
          mesh instanceof AdaptiveMesh ? remembered(batch.cell(lane)) : shared(batch.cell(lane));
      for (int slot = 0; slot < slots; slot++) {
        data[slot * lanes + lane] = own[slot];
      }
    }
    return data;
  }

  private double[] remembered(int cell) {
    int faces = 0;
    for (int face = 0; !reference.isAffine() && face < reference.faces().faceCount(); face++) {
      faces =
          4 * faces
              + (matching.yields(cell, face) ? 1 : 0)
              + (matching.split(cell, face).isPresent() ? 2 : 0);
    }
    Map<CellMap, Known> all = reference.isRing() ? KNOWN_RINGS : KNOWN;
    Known known = all.get(mesh.map(cell));
    if (known == null || known.faces() != faces || !known.kind().equals(kind)) {
      known = new Known(kind, faces, shared(cell));
      all.put(mesh.map(cell), known);
    }
    return known.numbers();
  }

  private double[] shared(int cell) {
    if (!reference.isAffine()) {
      return computed(cell);
    }
    if (byJacobian.size() > MOST_JACOBIANS) {
      byJacobian.clear();
    }
    double[][] rows = mesh.map(cell).jacobian(reference.element().shape().centre());
    return byJacobian.computeIfAbsent(
        Doubles.asList(Doubles.concat(rows)), absent -> computed(cell));
  }

  private double[] computed(int cell) {
    double[] data = new double[slots];
    int linkCount = reference.links().size();
    int size = reference.element().size();
    CellMetrics metrics = new CellMetrics(reference, mesh, matching, cell);
    volumePoints.fill(data, 0, 1, metrics::volumePoint);
    facePoints.fill(
        data,
        0,
        1,
        point -> metrics.stored(reference.faces().faceOfPoint(point), metrics.facePoint(point)));
    faceNodes.fill(
        data,
        0,
        1,
        node -> metrics.stored(reference.faces().faceOfNode(node), metrics.faceGradient(node)));
    links.fill(
        data,
        0,
        1,
        item -> Direction.stored(metrics.linkGradient(item / linkCount, item % linkCount)));
    lumpedMasses.fill(
        data, 0, 1, node -> new double[] {metrics.lumpedMass(node), 1 / metrics.lumpedMass(node)});
    cellSize.fill(
        data,
        0,
        1,
        item -> new double[] {reference.element().traceConstant() / metrics.tightestMeasure()});
    jacobian.fill(data, 0, 1, metrics::centralJacobianRow);
    if (reference.needsOwnMass()) {
      double[][] factor = metrics.inverseMassFactor();
      massFactor.fill(data, 0, 1, entry -> new double[] {factor[entry / size][entry % size]});
    }
    return data;
  }
}
