package org.bernfem.core.internal.summary;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.HasAxis;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Gradients;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.NamedBoundary;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.fields.Functional;
import org.bernfem.core.internal.fields.PointValues;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.setup.Problem;

/**
 * Integrals of a problem's fields, its fields with derivatives and then its functionals, and the
 * fields' errors, by quadrature.
 */
public final class FieldIntegrals {
  /** Partial sums cover this many cells, so that threads do not change the rounding. */
  private static final int CELLS_PER_SUM = 32;

  private final Mesh mesh;
  private final Ranks ranks;
  private final int fieldCount;
  private final Evaluator evaluator;
  private final boolean needsPosition;
  private final boolean needsGradients;
  private final int inputCount;
  private final Sums total;
  private final PointValues atPoints;
  private final Map<Quadrature, LinearMap> gradientMaps = new ConcurrentHashMap<>();

  private static final class Sums {
    final double[] integrals;
    final double[] absoluteErrors;
    final double[] squaredErrors;
    final double[] maxErrors;

    Sums(int fieldCount) {
      integrals = new double[fieldCount];
      absoluteErrors = new double[fieldCount];
      squaredErrors = new double[fieldCount];
      maxErrors = new double[fieldCount];
    }

    /** Takes the fields and then their errors, by {@code [row][point]}. */
    void addPoints(double[][] valuesAndErrors, double[] weights) {
      for (int field = 0; field < integrals.length; field++) {
        for (int point = 0; point < weights.length; point++) {
          double error = Math.abs(valuesAndErrors[integrals.length + field][point]);
          integrals[field] += weights[point] * valuesAndErrors[field][point];
          absoluteErrors[field] += weights[point] * error;
          squaredErrors[field] += weights[point] * error * error;
          maxErrors[field] = Math.max(maxErrors[field], error);
        }
      }
    }

    void add(Sums part) {
      for (int field = 0; field < integrals.length; field++) {
        integrals[field] += part.integrals[field];
        absoluteErrors[field] += part.absoluteErrors[field];
        squaredErrors[field] += part.squaredErrors[field];
        maxErrors[field] = Math.max(maxErrors[field], part.maxErrors[field]);
      }
    }
  }

  /**
   * Measures the current state. It is collective.
   *
   * @param exact formulas by field name; the errors of other fields are zero
   */
  public FieldIntegrals(Problem problem, Map<String, Expr> exact) {
    mesh = problem.mesh();
    ranks = problem.ranks();
    List<Quantity> fields =
        Stream.of(
                problem.fields().stream(),
                problem.further().derived().stream(),
                problem.functionals().stream()
                    .map(
                        own ->
                            new Quantity(
                                "", own.boundary().isEmpty() ? own.integrand() : Expr.ZERO)))
            .flatMap(own -> own)
            .toList();
    fieldCount = fields.size();
    Vec values = Vec.of(fields.stream().map(Quantity::value).toList());
    IntFunction<Optional<Expr>> known = k -> Optional.ofNullable(exact.get(fields.get(k).name()));
    Vec errors =
        Vec.of(fieldCount, k -> known.apply(k).map(values.get(k)::minus).orElse(Expr.ZERO));
    // About an axis, all fields are integrated over the rings, as the scheme's totals are.
    Expr weight =
        problem.equation().ability(HasAxis.class).isPresent()
            ? Expr.symbol("y").times(2 * Math.PI)
            : Expr.ONE;
    int firstFunctional = fieldCount - problem.functionals().size();
    Vec outputs =
        Vec.of(fieldCount, k -> k < firstFunctional ? values.get(k).times(weight) : values.get(k))
            .concat(errors);
    List<String> gradients =
        Gradients.names(problem.equation().variables().size(), mesh.dimension());
    List<String> inputs =
        Stream.concat(State.symbols(problem.equation()).stream(), gradients.stream()).toList();
    inputCount = inputs.size();
    needsGradients = !Collections.disjoint(outputs.symbols(), gradients);
    evaluator = new Evaluator(inputs, outputs);
    needsPosition = !Collections.disjoint(outputs.symbols(), Place.SYMBOLS);
    total = new Sums(fieldCount);
    atPoints = new PointValues(mesh, problem.equation(), values);
    if (!exact.isEmpty() || fieldCount > problem.equation().variables().size()) {
      addCells(problem.workers(), problem.stepper().field(), problem.stepper().time());
      Stream.of(total.integrals, total.absoluteErrors, total.squaredErrors).forEach(ranks::sum);
      ranks.max(total.maxErrors);
    }
    int next = firstFunctional;
    for (Functional functional : problem.functionals()) {
      if (functional.boundary().isPresent()) {
        total.integrals[next] =
            PointValues.overBoundary(
                mesh,
                problem.equation(),
                functional.integrand(),
                NamedBoundary.of(mesh, functional.boundary().get()),
                problem.stepper(),
                ranks);
      }
      next++;
    }
    // For the variables, the total that the scheme conserves is the one to report.
    for (int variable = 0; variable < problem.equation().variables().size(); variable++) {
      total.integrals[variable] = problem.stepper().survey().integral(variable);
    }
  }

  /** The fields' values at a point that one rank holds. It is collective. */
  public double[] probe(Optional<Mesh.Location> location, Field field, double time) {
    double[] values =
        location.map(own -> valuesAt(own, field, time)).orElseGet(() -> new double[fieldCount]);
    ranks.sum(values);
    return values;
  }

  private double[] valuesAt(Mesh.Location location, Field field, double time) {
    int cell = location.cell();
    return Stream.of(
            atPoints.shownAt(
                cell,
                field.coefficients(cell),
                time,
                new PointValues.Points(field.element(cell), location.reference())))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  public double integral(int field) {
    return total.integrals[field];
  }

  public double l1Error(int field) {
    return total.absoluteErrors[field];
  }

  public double l2Error(int field) {
    return Math.sqrt(total.squaredErrors[field]);
  }

  public double maxError(int field) {
    return total.maxErrors[field];
  }

  private void addCells(Workers workers, Field field, double time) {
    Sums[] parts = new Sums[(mesh.cellCount() + CELLS_PER_SUM - 1) / CELLS_PER_SUM];
    Arrays.setAll(parts, part -> new Sums(fieldCount));
    workers.run(
        parts.length,
        (worker, start, end) -> {
          int last = Math.min(end * CELLS_PER_SUM, mesh.cellCount());
          for (int cell = start * CELLS_PER_SUM; cell < last; cell++) {
            addCell(field, time, cell, parts[cell / CELLS_PER_SUM]);
          }
        });
    Arrays.stream(parts).forEach(total::add);
  }

  private void addCell(Field field, double time, int cell, Sums sums) {
    CellMap map = mesh.map(cell);
    boolean isAffine = map.isAffine();
    Element element = field.element(cell);
    Quadrature rule = element.quadrature(element.degree() + 1 + map.order());
    double[][] coefficients = field.coefficients(cell);
    double[][] inputs = new double[inputCount][];
    for (int variable = 0; variable < coefficients.length; variable++) {
      inputs[variable] = rule.evaluation().apply(coefficients[variable]);
    }
    if (needsPosition) {
      double[][] place =
          Place.rows(
              rule.size(), point -> map.position(rule.point(point)), time, mesh.material(cell));
      System.arraycopy(place, 0, inputs, coefficients.length, place.length);
    }
    double[][] weightedGradients = {};
    if (needsGradients) {
      LinearMap slopes =
          gradientMaps.computeIfAbsent(rule, own -> own.gradientMoments().transposed());
      weightedGradients = Stream.of(coefficients).map(slopes::apply).toArray(double[][]::new);
      Arrays.setAll(inputs, row -> inputs[row] == null ? new double[rule.size()] : inputs[row]);
    }
    double[] weights = new double[rule.size()];
    double[][] jacobian = {};
    double volume = 0;
    for (int point = 0; point < rule.size(); point++) {
      if (point == 0 || !isAffine) {
        jacobian = map.jacobian(rule.point(point));
        volume = Math.abs(Vectors.determinant(jacobian));
      }
      if (needsGradients) {
        putGradients(weightedGradients, point, rule.weight(point), jacobian, inputs);
      }
      weights[point] = rule.weight(point) * volume;
    }
    sums.addPoints(evaluator.atAll(inputs, rule.size()), weights);
  }

  /** The gradients stand last among the inputs. */
  private static void putGradients(
      double[][] weighted, int point, double weight, double[][] jacobian, double[][] inputs) {
    int dimension = jacobian.length;
    double[][] toPhysical = Vectors.transpose(Vectors.inverse(jacobian));
    int next = inputs.length - weighted.length * dimension;
    for (double[] ofVariable : weighted) {
      double[] reference =
          Arrays.copyOfRange(ofVariable, point * dimension, (point + 1) * dimension);
      for (double component : Vectors.product(toPhysical, reference)) {
        inputs[next++][point] = component / weight;
      }
    }
  }
}
