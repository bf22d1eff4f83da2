package org.bernfem.equations.internal.water;

import com.google.common.primitives.Doubles;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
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

  /** By the depth at the start or, in a dry bed, by that below its banks. The integral is 1. */
  private Expr shares(List<double[][]> faces) {
    List<double[]> vertices = faces.stream().flatMap(Stream::of).toList();
    Expr bottom = water.unevenBottom().orElse(Expr.ZERO);
    Evaluator heights =
        new Evaluator(
            Place.SYMBOLS,
            Vec.of(
                initial.given().map(given -> given.toVariables(water).get(0)).orElse(Expr.ZERO),
                bottom));
    List<double[]> found =
        vertices.stream()
            .map(vertex -> heights.at(Place.numbers(vertex, initial.time(), 0)))
            .toList();
    double banks = found.stream().mapToDouble(own -> own[1]).max().orElseThrow();
    boolean isWet = found.stream().anyMatch(own -> own[0] > water.dryDepth());
    boolean isFlat = found.stream().allMatch(own -> banks - own[1] <= water.dryDepth());
    int axis = span(vertices, 0) >= span(vertices, 1) ? 0 : 1;
    Map<Double, Double> weights = new TreeMap<>();
    for (int k = 0; k < vertices.size(); k++) {
      weights.merge(
          vertices.get(k)[axis] + 0.0,
          Math.pow(
              Math.max(0, isWet ? found.get(k)[0] : isFlat ? 1 : banks - found.get(k)[1]),
              CONVEYANCE),
          Math::max);
    }
    Expr weight =
        Tabulated.of(
            "the river's width",
            new double[][] {Doubles.toArray(weights.keySet())},
            Doubles.toArray(weights.values()),
            Double.POSITIVE_INFINITY,
            Vec.of(Expr.symbol(Place.SYMBOLS.get(axis))));
    ToDoubleFunction<double[]> at =
        vertex -> weight.function().applyAsDouble(new double[] {vertex[axis]});
    return weight.over(
        faces.stream()
            .mapToDouble(
                face ->
                    Math.hypot(face[1][0] - face[0][0], face[1][1] - face[0][1])
                        * (at.applyAsDouble(face[0]) + at.applyAsDouble(face[1]))
                        / 2)
            .sum());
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
