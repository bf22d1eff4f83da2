package org.bernfem.core.internal.summary;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.setup.Problem;

/** The extremes of a problem's further fields, and the integrals and probes of its statistics. */
public final class FurtherSummary {
  private final double[] negatedMinima;
  private final double[] maxima;
  private final double[] integrals;
  private final List<double[]> probes = new ArrayList<>();
  private final Problem problem;
  private final Evaluator shown;

  /** Measures the current state. It is collective. */
  public FurtherSummary(Problem problem) {
    int count = problem.further().names().size();
    this.problem = problem;
    List<String> symbols = new ArrayList<>(State.symbols(problem.equation()));
    symbols.addAll(problem.equation().variables().size(), problem.further().names());
    shown =
        new Evaluator(
            symbols, Vec.of(problem.further().shown().stream().map(Quantity::value).toList()));
    maxima = DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(count).toArray();
    negatedMinima = maxima.clone();
    integrals = new double[count];
    if (count == 0) {
      return;
    }
    Field field = problem.stepper().field();
    Field all = problem.further().appending(problem.stepper().time()).apply(field);
    for (int cell = 0; cell < problem.mesh().cellCount(); cell++) {
      double[][] values = problem.further().atNodes(field, cell, problem.stepper().time());
      CellMap map = problem.mesh().map(cell);
      Quadrature rule = field.element(cell).quadrature(field.element(cell).degree() + map.order());
      double[][] points =
          IntStream.range(0, rule.size()).mapToObj(rule::point).toArray(double[][]::new);
      double[] weights =
          IntStream.range(0, rule.size())
              .mapToDouble(
                  point ->
                      rule.weight(point)
                          * Math.abs(Vectors.determinant(map.jacobian(points[point]))))
              .toArray();
      double[][] atPoints = shownAt(all, cell, rule.evaluation()::apply, points);
      for (int k = 0; k < count; k++) {
        DoubleSummaryStatistics known =
            Arrays.stream(values[k]).filter(value -> !Double.isNaN(value)).summaryStatistics();
        maxima[k] = Math.max(maxima[k], known.getMax());
        negatedMinima[k] = Math.max(negatedMinima[k], -known.getMin());
        double integral = Vectors.dot(weights, atPoints[k]);
        integrals[k] += known.getCount() == 0 && Double.isNaN(integral) ? 0 : integral;
      }
    }
    problem.ranks().max(maxima);
    problem.ranks().max(negatedMinima);
    problem.ranks().sum(integrals);
    for (Optional<Mesh.Location> probe : problem.probes().get()) {
      double[] values = probe.map(own -> shownAt(all, own)).orElseGet(() -> new double[count]);
      problem.ranks().sum(values);
      probes.add(values);
    }
  }

  private double[] shownAt(Field all, Mesh.Location there) {
    double[] functions = all.element(there.cell()).values(there.reference());
    return Stream.of(
            shownAt(
                all,
                there.cell(),
                row -> new double[] {Vectors.dot(functions, row)},
                there.reference()))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  /** The further fields, by {@code [field][point]}. */
  private double[][] shownAt(
      Field all, int cell, UnaryOperator<double[]> evaluation, double[]... points) {
    CellMap map = problem.mesh().map(cell);
    return shown.atAll(
        ObjectArrays.concat(
            HasDryGround.shown(problem.equation(), all.coefficients(cell), evaluation),
            Place.rows(
                points.length,
                point -> map.position(points[point]),
                problem.stepper().time(),
                problem.mesh().material(cell)),
            double[].class),
        points.length);
  }

  public double min(int field) {
    return -negatedMinima[field];
  }

  public double max(int field) {
    return maxima[field];
  }

  public double integral(int field) {
    return integrals[field];
  }

  public List<Double> probes(int field) {
    return probes.stream().map(values -> values[field]).toList();
  }
}
