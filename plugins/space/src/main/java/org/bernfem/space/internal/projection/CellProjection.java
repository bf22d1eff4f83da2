package org.bernfem.space.internal.projection;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.space.internal.geometry.CellIntegrals;
import org.bernfem.space.internal.geometry.Rings;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.ConjugateGradients;
import org.bernfem.toolkit.internal.linear.Dense;

/** The data on one cell, sampled by a quadrature rule, and their projections. */
final class CellProjection {

  private static final double MASS_TOLERANCE = 1e-15;
  private static final int MOST_MASS_STEPS = 200;

  private final DataSampler sampler;
  private final DataSampler.Site cell;
  private final CellMap map;
  private final Element element;
  private final Quadrature rule;
  private final double[] measures;

  /** As the sampler gives them: at the rule's points, and then at any near the border. */
  private final double[][] samples;

  /**
   * Samples a cell.
   *
   * @param withBorder whether to sample near its border too, where a quadrature rule has no points
   */
  CellProjection(
      DataSampler sampler,
      DataSampler.Site cell,
      Element element,
      Quadrature rule,
      boolean withBorder) {
    this.sampler = sampler;
    this.cell = cell;
    map = cell.map();
    this.element = element;
    this.rule = rule;
    double[][] points = sampler.points(rule);
    measures =
        map.isAffine()
            ? Dense.filled(points.length, 1)
            : Dense.vector(points.length, q -> Jacobians.measure(map.jacobian(points[q])));
    samples =
        sampler.at(
            cell,
            withBorder
                ? ObjectArrays.concat(points, sampler.inwardNodes(element), double[].class)
                : points);
  }

  /**
   * The data at the domain points, as limits from inside the cell where they jump on its border.
   */
  static double[][] pointValues(DataSampler sampler, DataSampler.Site cell, Element element) {
    double[][] inside = sampler.at(cell, sampler.inwardNodes(element));
    double[][] exact = sampler.at(cell, sampler.nodes(element));
    int branch = exact.length - 1;
    return Dense.rows(
        sampler.variableCount(),
        variable ->
            Dense.vector(
                element.size(),
                node ->
                    (exact[branch][node] == inside[branch][node] ? exact : inside)
                        [variable][node]));
  }

  boolean changesBranch() {
    return least(samples.length - 1) != greatest(samples.length - 1);
  }

  /** The least sample of a row, such as a variable. */
  double least(int row) {
    return Doubles.min(samples[row]);
  }

  double greatest(int row) {
    return Doubles.max(samples[row]);
  }

  /** The L2 projection, by {@code [variable][node]}. */
  double[][] l2() {
    if (map.isAffine()) {
      return solve(measures, element.inverseMass()::apply);
    }
    ConjugateGradients method =
        ConjugateGradients.of(CellIntegrals.mass(rule, measures), element.inverseMass()::apply);
    return solve(measures, moments -> method.solve(moments, MASS_TOLERANCE, MOST_MASS_STEPS));
  }

  /**
   * The projection with the lumped mass matrix: each coefficient is a mean of the data. Unlike the
   * L2 projection, it keeps a ring's total only if weighted.
   */
  private double[][] lumped() {
    double[] weights =
        sampler.hasRings()
            ? Dense.vector(
                measures.length, q -> measures[q] * Rings.circumference(map, rule.point(q)))
            : measures;
    double[] masses = rule.moments().apply(weights);
    return solve(weights, moments -> Dense.vector(masses.length, k -> moments[k] / masses[k]));
  }

  /** Only the deviation from one sample is projected, so constant data come out exactly. */
  private double[][] solve(double[] weights, UnaryOperator<double[]> massSolver) {
    double[][] coefficients = new double[sampler.variableCount()][];
    for (int variable = 0; variable < coefficients.length; variable++) {
      double base = samples[variable][0];
      double[] deviations = new double[rule.size()];
      for (int q = 0; q < deviations.length; q++) {
        deviations[q] = (samples[variable][q] - base) * weights[q];
      }
      double[] changes = massSolver.apply(rule.moments().apply(deviations));
      coefficients[variable] = Dense.vector(changes.length, node -> base + changes[node]);
    }
    return coefficients;
  }

  /**
   * The largest distance between a variable's data and their projection, if that leaves their
   * range.
   */
  double misfit(double[] coefficients, int variable) {
    if (!(Doubles.max(coefficients) > greatest(variable)
        || Doubles.min(coefficients) < least(variable))) {
      return 0;
    }
    double[] values = rule.evaluation().apply(coefficients);
    double distance = 0;
    for (int q = 0; q < values.length; q++) {
      distance = Math.max(distance, Math.abs(values[q] - samples[variable][q]));
    }
    return distance;
  }

  boolean isAdmissible(double[][] coefficients) {
    return sampler.constraintCount() == 0
        || Stream.of(constraints(coefficients)).allMatch(row -> Doubles.min(row) >= 0);
  }

  /**
   * Moves coefficients toward the lumped projection, which has the same mean, until every variable
   * is within its data's range and every positive quantity is at least its data's least.
   */
  double[][] bounded(double[][] coefficients) {
    double[][] safe = lumped();
    double share = 1;
    for (int variable = 0; variable < safe.length; variable++) {
      double low = least(variable);
      double high = greatest(variable);
      for (int node = 0; node < element.size(); node++) {
        double from = safe[variable][node];
        double to = coefficients[variable][node];
        share = Math.min(share, shareAbove(low, from, to));
        share = Math.min(share, shareAbove(-high, -from, -to));
      }
    }
    double[][] blended = blend(safe, share, coefficients);
    for (int k = 0; k < sampler.constraintCount(); k++) {
      double low = least(safe.length + k);
      double[] from = constraints(safe)[k];
      double[] to = constraints(blended)[k];
      share = 1;
      for (int node = 0; node < element.size(); node++) {
        share = Math.min(share, shareAbove(low, from[node], to[node]));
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

  private double[][] constraints(double[][] coefficients) {
    return sampler.constraints(cell, element, coefficients);
  }
}
