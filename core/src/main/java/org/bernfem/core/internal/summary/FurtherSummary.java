package org.bernfem.core.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.element.Quadrature;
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

  /** Measures the current state. It is collective. */
  public FurtherSummary(Problem problem) {
    int count = problem.further().names().size();
    int first = problem.equation().variables().size();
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
      double[] masses =
          rule.moments()
              .apply(
                  IntStream.range(0, rule.size())
                      .mapToDouble(
                          point -> Math.abs(Vectors.determinant(map.jacobian(rule.point(point)))))
                      .toArray());
      double[][] coefficients = all.coefficients(cell);
      for (int k = 0; k < count; k++) {
        DoubleSummaryStatistics known =
            Arrays.stream(values[k]).filter(value -> !Double.isNaN(value)).summaryStatistics();
        maxima[k] = Math.max(maxima[k], known.getMax());
        negatedMinima[k] = Math.max(negatedMinima[k], -known.getMin());
        integrals[k] += known.getCount() > 0 ? Vectors.dot(masses, coefficients[first + k]) : 0;
      }
    }
    problem.ranks().max(maxima);
    problem.ranks().max(negatedMinima);
    problem.ranks().sum(integrals);
    for (Optional<Mesh.Location> probe : problem.probes().get()) {
      double[] values =
          probe
              .map(
                  own ->
                      Arrays.copyOfRange(
                          all.valuesAt(own.cell(), own.reference()), first, first + count))
              .orElseGet(() -> new double[count]);
      problem.ranks().sum(values);
      probes.add(values);
    }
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
