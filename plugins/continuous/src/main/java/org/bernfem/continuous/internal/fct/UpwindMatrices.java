package org.bernfem.continuous.internal.fct;

import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.geometry.ReferenceCell;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * The low-order element matrices of one group, section 3.2 of Lohmann, Kuzmin, Shadid and Mabuza.
 */
final class UpwindMatrices {
  private static final double ROUND_OFF = 1e-13;

  private final CellProgram cells;
  private final FctScheme.Upwinding upwinding;
  private final Element element;
  private final Quadrature rule;
  private final int size;
  private final Vec velocity;
  private final double[][] values;
  private final double[][][] derivatives;
  private final Deque<Evaluator> idle = new ConcurrentLinkedDeque<>();

  UpwindMatrices(CellProgram cells, Vec velocity, FctScheme.Upwinding upwinding) {
    this.cells = cells;
    this.velocity = velocity;
    this.upwinding = upwinding;
    element = cells.reference().element();
    rule = cells.reference().rule();
    size = element.size();
    values = Dense.rows(rule.size(), k -> element.values(rule.point(k)));
    derivatives =
        IntStream.range(0, rule.size())
            .mapToObj(k -> element.derivatives(rule.point(k)))
            .toArray(double[][][]::new);
  }

  /**
   * The matrix l by rows, then each node's share of the cell's outflow boundary. Any thread may
   * ask.
   */
  double[] of(int cell, double time) {
    Evaluator evaluator =
        Objects.requireNonNullElseGet(idle.poll(), () -> new Evaluator(Place.SYMBOLS, velocity));
    Mesh mesh = cells.space().mesh();
    CellMap map = mesh.map(cell);
    Function<double[], double[]> referenceVelocity =
        point ->
            Jacobians.pulledBack(
                map.jacobian(point),
                evaluator.at(Place.numbers(map.position(point), time, mesh.material(cell))));
    double[][] volume = volumeMatrix(referenceVelocity);
    FaceMatrices faces = faceMatrices(cell, referenceVelocity);
    idle.push(evaluator);

    double[][] low =
        upwinding == FctScheme.Upwinding.ELEMENT
            ? upwinded(sum(volume, -1, faces.outflow), /* byRusanov= */ false)
            : upwindedOnSubcells(map, volume, faces);
    double[] leaving = rowSums(faces.outflow);
    double total = Arrays.stream(leaving).sum();
    return Dense.flat(
        new double[][] {Dense.flat(low), Dense.scaled(total > 0 ? 1 / total : 0, leaving)});
  }

  /**
   * The matrix of (20). Its inflow term is lumped, as negative entries there would break the
   * bounds.
   */
  private double[][] upwindedOnSubcells(CellMap map, double[][] volume, FaceMatrices faces) {
    double[][] strong = volume;
    for (double[][] onFaces : List.of(faces.outflow, faces.inner, faces.inflow)) {
      strong = sum(strong, -1, onFaces);
    }
    boolean byRusanov = upwinding == FctScheme.Upwinding.SUBCELL_RUSANOV;
    double[][] low = sum(upwinded(lumped(map, strong), byRusanov), 1, faces.inner);
    for (int i = 0; i < size; i++) {
      low[i][i] += Arrays.stream(faces.inflow[i]).sum();
    }
    return low;
  }

  /** ∫ ∇φ_i·v φ_j. */
  private double[][] volumeMatrix(Function<double[], double[]> referenceVelocity) {
    double[][] matrix = new double[size][size];
    for (int point = 0; point < rule.size(); point++) {
      double[] slopes =
          Dense.apply(
              Dense.transposed(derivatives[point]), referenceVelocity.apply(rule.point(point)));
      Dense.addOuter(matrix, rule.weight(point), slopes, values[point]);
    }
    return matrix;
  }

  /** ∮ φ_i φ_j v·n, over the three kinds of face. */
  private final class FaceMatrices {
    private final double[][] inner = new double[size][size];
    private final double[][] inflow = new double[size][size];
    private final double[][] outflow = new double[size][size];
  }

  /** The points are those of the high-order scheme, so that both let in the same flow. */
  private FaceMatrices faceMatrices(int cell, Function<double[], double[]> referenceVelocity) {
    FaceMatrices matrices = new FaceMatrices();
    FaceLayout faces = cells.reference().faces();
    for (int k = 0; k < faces.pointCount(); k++) {
      int face = faces.faceOfPoint(k);
      double[] point = cells.space().matching().facePoint(cell, faces, k);
      double flow =
          faces.rule(face).weight(k - faces.firstPoint(face))
              * Dense.dot(referenceVelocity.apply(point), element.shape().faceNormal(face));
      double[][] onBoundary = flow > 0 ? matrices.outflow : matrices.inflow;
      double[] trace = element.values(point);
      boolean isBoundary = cells.space().mesh().neighbour(cell, face) == Mesh.NO_CELL;
      Dense.addOuter(isBoundary ? onBoundary : matrices.inner, flow, trace, trace);
    }
    return matrices;
  }

  /** M_L M_C⁻¹ times a matrix, (16). */
  private double[][] lumped(CellMap map, double[][] matrix) {
    double[] masses = ReferenceCell.integrals(element);
    UnaryOperator<double[]> solve = element.inverseMass()::apply;
    if (!map.isAffine()) {
      double[][] mass = new double[size][size];
      for (int point = 0; point < rule.size(); point++) {
        double measure = Jacobians.measure(map.jacobian(rule.point(point)));
        Dense.addOuter(mass, rule.weight(point) * measure, values[point], values[point]);
      }
      Arrays.setAll(masses, i -> Arrays.stream(mass[i]).sum());
      solve = DenseFactors.cholesky(mass);
    }
    double[][] columns = Dense.transposed(matrix);
    for (int j = 0; j < size; j++) {
      double total = Arrays.stream(columns[j]).sum();
      columns[j] = solve.apply(columns[j]);
      Dense.multiply(columns[j], masses);
      // The solve's round-off grows with the degree, and must not make mass.
      columns[j][j] += total - Arrays.stream(columns[j]).sum();
    }
    double[][] lumped = Dense.transposed(columns);
    keepConstants(matrix, lumped);
    return lumped;
  }

  /**
   * In a flow without divergence the rows sum to zero, but the solve magnifies their round-off,
   * which would lift a constant out of its bounds. The defects sum to zero, so one column can take
   * them.
   */
  private static void keepConstants(double[][] consistent, double[][] lumped) {
    if (Dense.norm(rowSums(consistent)) <= ROUND_OFF * Dense.norm(Dense.flat(consistent))) {
      double[] defects = rowSums(lumped);
      for (int i = 0; i < defects.length; i++) {
        lumped[i][0] -= defects[i];
      }
    }
  }

  private static double[] rowSums(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
  }

  /** Adds the diffusion (13b) or (24) in place. */
  private double[][] upwinded(double[][] matrix, boolean byRusanov) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double diffusion =
            byRusanov
                ? Math.max(Math.abs(matrix[i][j]), Math.abs(matrix[j][i]))
                : Math.max(0, -Math.min(matrix[i][j], matrix[j][i]));
        matrix[i][j] += diffusion;
        matrix[j][i] += diffusion;
        matrix[i][i] -= diffusion;
        matrix[j][j] -= diffusion;
      }
    }
    return matrix;
  }

  private static double[][] sum(double[][] first, double factor, double[][] second) {
    return Dense.rows(first.length, i -> Dense.plus(first[i], factor, second[i]));
  }
}
