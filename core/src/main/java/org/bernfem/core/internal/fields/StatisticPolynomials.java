package org.bernfem.core.internal.fields;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasDryGround;
import org.bernfem.api.equation.Shoreline;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/**
 * Gives the statistics between the nodes of a cell. It reads the cell's rows of values at the
 * domain points: the statistics, the present values of their fields, and any uneven bottom.
 */
final class StatisticPolynomials {
  private enum Measure {
    DEPTH,
    LEVEL,
    OTHER
  }

  private final List<Statistic> statistics;
  private final List<Measure> measures;
  private final Optional<Shoreline> shoreline;
  private final Optional<Expr> bottom;
  private final Map<Element, Interpolation> interpolations = new ConcurrentHashMap<>();

  StatisticPolynomials(Equation equation, State state, List<Statistic> statistics) {
    this.statistics = statistics;
    Optional<HasDryGround> ground =
        equation.ability(HasDryGround.class).filter(has -> !has.ground(state).isConstant());
    shoreline = ground.map(HasDryGround::shoreline);
    bottom = ground.map(has -> has.ground(state));
    measures =
        statistics.stream()
            .map(
                own ->
                    ground
                        .flatMap(has -> has.onDryGround(own.field().name(), state))
                        .map(dry -> dry.is(0) ? Measure.DEPTH : Measure.LEVEL)
                        .orElse(Measure.OTHER))
            .toList();
  }

  /** The formulas of the rows that follow the statistics. */
  Vec present() {
    return Vec.of(
        Stream.concat(statistics.stream().map(own -> own.field().value()), bottom.stream())
            .toList());
  }

  Interpolation on(Element element) {
    return interpolations.computeIfAbsent(element, Interpolation::new);
  }

  /** The bottom counts as a mean. */
  Statistic.Kind kind(int row) {
    return row < 2 * statistics.size()
        ? statistics.get(row % statistics.size()).kind()
        : Statistic.Kind.MEAN;
  }

  private Measure measure(int row) {
    return row < 2 * statistics.size() ? measures.get(row % statistics.size()) : Measure.OTHER;
  }

  /**
   * Those of a depth or a level go on below the ground, so that a lake is level up to its shore.
   */
  double[] coefficients(Element element, double[][] rows, int row) {
    Interpolation interpolation = on(element);
    double[] present = rows[row < statistics.size() ? row + statistics.size() : row];
    BinaryOperator<double[]> polynomial =
        kind(row) == Statistic.Kind.MEAN
            ? (values, now) -> interpolation.plain(values)
            : interpolation::limited;
    if (measure(row) == Measure.OTHER) {
      return polynomial.apply(rows[row], present);
    }
    double[] ground = rows[rows.length - 1];
    double isLevel = measure(row) == Measure.LEVEL ? 1 : 0;
    UnaryOperator<double[]> signed =
        values ->
            shoreline
                .orElseThrow()
                .signedDepths(Vectors.plusMultiple(values, -isLevel, ground), ground);
    double[] depth = signed.apply(rows[row]);
    // The level of a lake is smooth, and so is the depth of a sheet on a slope.
    double lift = span(Vectors.plusMultiple(depth, 1, ground)) < span(depth) ? 1 : 0;
    return Vectors.plusMultiple(
        polynomial.apply(
            Vectors.plusMultiple(depth, lift, ground),
            Vectors.plusMultiple(signed.apply(present), lift, ground)),
        isLevel - lift,
        interpolation.plain(ground));
  }

  /**
   * What a new node keeps of a row.
   *
   * @param between the value there of the {@link #coefficients}
   * @param ground that of the last row's
   * @param nearest the value at the nearest old node
   */
  double atNewNode(int row, double between, double ground, double nearest) {
    return switch (measure(row)) {
      case OTHER -> Double.isFinite(nearest) ? between : nearest;
      case DEPTH -> Math.max(0, between);
      case LEVEL ->
          kind(row) == Statistic.Kind.MEAN || between - ground > shoreline.orElseThrow().filmDepth()
              ? Math.max(ground, between)
              : Double.NaN;
    };
  }

  private static double span(double[] values) {
    return Doubles.max(values) - Doubles.min(values);
  }
}
