package org.bernfem.equations.internal.water;

import com.google.common.primitives.Doubles;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.InitialValues;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.SpreadsOverFaces;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Tabulated;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** A river, by its total discharge into the mesh. */
public final class River implements BoundaryCondition, SpreadsOverFaces {
  /** By Manning's law, the discharge for each width grows as this power of the depth. */
  private static final double CONVEYANCE = 5.0 / 3;

  /** The depths of a table's levels halve in four steps, from the river's width to 1e-6 of it. */
  private static final int LEVELS = 81;

  record Settings(
      @Setting(
              help =
                  "The volume that enters in a unit of time through the whole boundary: a formula of t.")
          Expr discharge) {}

  private final ShallowWater water;
  private final Expr discharge;
  private final InitialValues initial;

  River(Settings settings, ShallowWater water, InitialValues initial) {
    this.water = water;
    this.initial = initial;
    discharge = settings.discharge();
    if (!Set.of("t").containsAll(discharge.symbols())) {
      throw new InputException(
          "'discharge' is the total through the boundary, so it may depend on the time t alone");
    }
  }

  /** For a boundary of unit width. */
  @Override
  public Vec outerValues(State inner, Vec normal) {
    return entering(discharge, inner, normal);
  }

  @Override
  public BoundaryCondition over(List<double[][]> faces) {
    Expr ofWidth =
        faces.get(0).length == 1 ? discharge.over(faces.size()) : discharge.times(shares(faces));
    return (inner, normal) -> entering(ofWidth, inner, normal);
  }

  /**
   * By the depth at the start or, where that is greater, by that below the level at which the
   * section carries the present discharge in critical flow. The integral is 1 for any discharge.
   */
  private Expr shares(List<double[][]> faces) {
    List<double[]> vertices = faces.stream().flatMap(Stream::of).toList();
    int axis = span(vertices, 0) >= span(vertices, 1) ? 0 : 1;
    Evaluator heights =
        new Evaluator(
            Place.SYMBOLS,
            Vec.of(
                initial.given().map(given -> given.toVariables(water).get(0)).orElse(Expr.ZERO),
                water.unevenBottom().orElse(Expr.ZERO)));
    Map<Double, Column> section = new TreeMap<>();
    for (double[][] face : faces) {
      double width = Math.hypot(face[1][0] - face[0][0], face[1][1] - face[0][1]) / 2;
      for (double[] vertex : face) {
        double[] found = heights.at(Place.numbers(vertex, initial.time(), 0));
        section.merge(vertex[axis] + 0.0, new Column(width, found[0], found[1]), Column::with);
      }
    }
    Collection<Column> columns = section.values();
    double lowest = columns.stream().mapToDouble(Column::bottom).min().orElseThrow();
    double width = columns.stream().mapToDouble(Column::width).sum();
    double[] discharges = new double[LEVELS];
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int k = 0; k < LEVELS; k++) {
      double rise = width * Math.pow(2, (k + 1 - LEVELS) / 4.0);
      ToDoubleFunction<Column> critical = own -> Math.max(0, rise - (own.bottom() - lowest));
      ToDoubleFunction<Column> weight =
          own -> Math.pow(Math.max(own.depth(), critical.applyAsDouble(own)), CONVEYANCE);
      discharges[k] =
          Math.sqrt(water.acceleration())
              * columns.stream()
                  .mapToDouble(own -> own.width() * Math.pow(critical.applyAsDouble(own), 1.5))
                  .sum();
      double total =
          columns.stream().mapToDouble(own -> own.width() * weight.applyAsDouble(own)).sum();
      columns.forEach(own -> shares.add(weight.applyAsDouble(own) / total));
    }
    return Tabulated.of(
        "the river's width",
        new double[][] {Doubles.toArray(section.keySet()), discharges},
        shares.build().toArray(),
        Double.POSITIVE_INFINITY,
        Vec.of(Expr.symbol(Place.SYMBOLS.get(axis)), discharge));
  }

  /** A vertex of the section, with its part of the width and its depth at the start. */
  private record Column(double width, double depth, double bottom) {
    Column with(Column other) {
      return new Column(
          width + other.width, Math.max(depth, other.depth), Math.min(bottom, other.bottom));
    }
  }

  private static double span(List<double[]> vertices, int axis) {
    DoubleSummaryStatistics range =
        vertices.stream().mapToDouble(vertex -> vertex[axis]).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /**
   * The state outside is at least of the critical depth, and makes the Lax-Friedrichs flux of the
   * depth the given one.
   */
  private Vec entering(Expr formula, State inner, Vec normal) {
    Expr inside = ShallowWater.depth(inner);
    // No more can be drawn than the critical discharge.
    Expr wanted =
        inner.place().evaluate(formula).max(inside.times(water.celerity(inside)).negated());
    Expr depth = inside.max(wanted.max(0).squared().over(water.acceleration()).pow(1.0 / 3));
    Expr rise = depth.minus(inside);
    Expr mirrored = wanted.times(2).plus(water.discharge(inner).dot(normal));
    Expr byInnerSpeed = mirrored.minus(water.waveSpeed(inner, normal).times(rise));
    Expr byOuterSpeed =
        mirrored
            .minus(water.celerity(depth).times(rise))
            .over(rise.over(depth.max(water.dryDepth())).plus(1));
    return water.values(
        depth, normal.times(byInnerSpeed.min(byOuterSpeed).negated()), water.bottom(inner));
  }
}
