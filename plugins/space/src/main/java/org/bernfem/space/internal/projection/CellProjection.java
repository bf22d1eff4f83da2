package org.bernfem.space.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.space.internal.geometry.CellIntegrals;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.ConjugateGradients;
import org.bernfem.toolkit.internal.linear.Dense;

/** The data on one cell, sampled by a quadrature rule, and their projections. */
final class CellProjection {
  /** Domain points are moved this far inward, so that a jump on the cell's border is not seen. */
  private static final double INWARD = 1e-7;

  private static final double MASS_TOLERANCE = 1e-15;
  private static final int MOST_MASS_STEPS = 200;

  private final DataSampler sampler;
  private final int cell;
  private final CellMap map;
  private final Element element;
  private final Quadrature rule;
  private final double[] measures;
  private final List<DataSampler.Sample> samples = new ArrayList<>();

  CellProjection(
      DataSampler sampler, int cell, CellMap map, Element element, int pointsPerDirection) {
    this.sampler = sampler;
    this.cell = cell;
    this.map = map;
    this.element = element;
    rule = element.quadrature(pointsPerDirection);
    measures = new double[rule.size()];
    for (int q = 0; q < rule.size(); q++) {
      measures[q] = map.isAffine() ? 1 : Jacobians.measure(map.jacobian(rule.point(q)));
      samples.add(sampler.at(cell, map.position(rule.point(q))));
    }
  }

  /**
   * The data at the domain points, as limits from inside the cell where they jump on its border.
   */
  static double[][] pointValues(DataSampler sampler, int cell, CellMap map, Element element) {
    double[][] values = new double[sampler.variableCount()][element.size()];
    for (int node = 0; node < element.size(); node++) {
      DataSampler.Sample inside = sampler.at(cell, map.position(inward(element, node)));
      DataSampler.Sample exact = sampler.at(cell, map.position(element.node(node)));
      for (int variable = 0; variable < values.length; variable++) {
        values[variable][node] =
            (exact.branch() == inside.branch() ? exact : inside).variable(variable);
      }
    }
    return values;
  }

  private static double[] inward(Element element, int node) {
    return Dense.plus(
        Dense.scaled(1 - INWARD, element.node(node)), INWARD, element.shape().centre());
  }

  /** Samples near the cell's border too, where a quadrature rule has no points. */
  void addBorderSamples() {
    for (int node = 0; node < element.size(); node++) {
      samples.add(sampler.at(cell, map.position(inward(element, node))));
    }
  }

  boolean changesBranch() {
    return samples.stream().anyMatch(sample -> sample.branch() != samples.get(0).branch());
  }

  DoubleSummaryStatistics range(int variable) {
    return samples.stream().mapToDouble(sample -> sample.variable(variable)).summaryStatistics();
  }

  /** The L2 projection, by {@code [variable][node]}. */
  double[][] l2() {
    if (map.isAffine()) {
      return solve(element.inverseMass()::apply);
    }
    ConjugateGradients method =
        ConjugateGradients.of(CellIntegrals.mass(rule, measures), element.inverseMass()::apply);
    return solve(moments -> method.solve(moments, MASS_TOLERANCE, MOST_MASS_STEPS));
  }

  /** The projection with the lumped mass matrix: each coefficient is a mean of the data. */
  private double[][] lumped() {
    double[] masses = rule.moments().apply(measures);
    return solve(moments -> Dense.vector(masses.length, k -> moments[k] / masses[k]));
  }

  /** Only the deviation from one sample is projected, so constant data come out exactly. */
  private double[][] solve(UnaryOperator<double[]> massSolver) {
    double[][] coefficients = new double[sampler.variableCount()][];
    for (int variable = 0; variable < coefficients.length; variable++) {
      double base = samples.get(0).variable(variable);
      double[] deviations = new double[rule.size()];
      for (int q = 0; q < deviations.length; q++) {
        deviations[q] = (samples.get(q).variable(variable) - base) * measures[q];
      }
      coefficients[variable] =
          Arrays.stream(massSolver.apply(rule.moments().apply(deviations)))
              .map(c -> base + c)
              .toArray();
    }
    return coefficients;
  }

  /**
   * The largest distance between a variable's data and their projection, if that leaves their
   * range.
   */
  double misfit(double[] coefficients, int variable) {
    double[] values = rule.evaluation().apply(coefficients);
    double atPoints =
        IntStream.range(0, values.length)
            .mapToDouble(q -> Math.abs(values[q] - samples.get(q).variable(variable)))
            .max()
            .orElseThrow();
    DoubleSummaryStatistics range = range(variable);
    boolean overshoots =
        Arrays.stream(coefficients).anyMatch(c -> c > range.getMax() || c < range.getMin());
    return overshoots ? atPoints : 0;
  }

  boolean isAdmissible(double[][] coefficients) {
    return sampler.constraintCount() == 0
        || IntStream.range(0, element.size())
            .allMatch(
                node ->
                    Arrays.stream(constraints(coefficients, node)).allMatch(value -> value >= 0));
  }

  /**
   * Moves coefficients toward the lumped projection, which has the same mean, until every variable
   * is within its data's range and every positive quantity is at least its data's least.
   */
  double[][] bounded(double[][] coefficients) {
    double[][] safe = lumped();
    double share = 1;
    for (int variable = 0; variable < safe.length; variable++) {
      DoubleSummaryStatistics range = range(variable);
      for (int node = 0; node < element.size(); node++) {
        double from = safe[variable][node];
        double to = coefficients[variable][node];
        share = Math.min(share, shareAbove(range.getMin(), from, to));
        share = Math.min(share, shareAbove(-range.getMax(), -from, -to));
      }
    }
    double[][] blended = blend(safe, share, coefficients);
    for (int k = 0; k < sampler.constraintCount(); k++) {
      int constraint = k;
      double least =
          samples.stream().mapToDouble(sample -> sample.constraint(constraint)).min().orElseThrow();
      share = 1;
      for (int node = 0; node < element.size(); node++) {
        share =
            Math.min(
                share,
                shareAbove(least, constraints(safe, node)[k], constraints(blended, node)[k]));
      }
      blended = blend(safe, share, blended);
    }
    return blended;
  }

  /** How much of the way from one value to another stays at or above a bound. */
  private static double shareAbove(double bound, double from, double to) {
    return to >= bound ? 1 : from > bound ? (from - bound) / (from - to) : 0;
  }

  private static double[][] blend(double[][] from, double share, double[][] to) {
    return Dense.rows(from.length, k -> Dense.plus(from[k], share, Dense.plus(to[k], -1, from[k])));
  }

  private double[] constraints(double[][] coefficients, int node) {
    double[] variables = Arrays.stream(coefficients).mapToDouble(row -> row[node]).toArray();
    return sampler.constraints(cell, map.position(element.node(node)), variables);
  }
}
