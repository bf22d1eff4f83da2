package org.bernfem.equations.internal.water;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;

/** What changes the discharge of shallow water, other than its flux and the slope of the bottom. */
final class WaterForces {
  /** The share of the discharge that friction may take explicitly in one step. */
  private static final double GREATEST_LOSS = 0.5;

  private static final double AIR_OVER_WATER = 1.225 / 1025;
  private static final double GREATEST_WIND_DRAG = 3.5e-3;

  /** In metres. Deeper water feels the whole wind. */
  private static final double WIND_DEPTH = 0.1;

  private static final List<String> SYMBOLS = List.of(ShallowWater.DEPTH);

  private final Expr coriolis;
  private final Expr quadraticFriction;
  private final Expr linearFriction;

  private final Vec forcing;
  private final double dryDepth;

  WaterForces(ShallowWater.Settings settings, Dimension dimension) {
    coriolis = settings.coriolis();
    quadraticFriction =
        friction(settings.friction())
            .plus(
                settings
                    .manning()
                    .map(
                        n ->
                            friction(n)
                                .squared()
                                .times(settings.gravity())
                                .over(Expr.symbol(ShallowWater.DEPTH).pow(1.0 / 3)))
                    .orElse(Expr.ZERO));
    linearFriction = friction(settings.linearFriction());

    dryDepth = settings.dryDepth();
    Vec given =
        settings
            .forcing()
            .map(own -> Vec.of(own.size(), axis -> own.get(axis).expression(SYMBOLS)))
            .orElse(Vec.zero(dimension.count()));
    Axes.requireOneEach("forcing", given.size(), dimension);
    settings.wind().ifPresent(wind -> Axes.requireOneEach("wind", wind.size(), dimension));
    forcing = settings.wind().map(wind -> given.plus(windStress(Vec.of(wind)))).orElse(given);
    if (dimension.count() != 2 && !coriolis.is(0)) {
      throw new InputException("'coriolis' turns the flow, so it needs a 2D mesh");
    }
  }

  /**
   * Over the water's density, with the drag coefficient of Garratt (1977) up to ADCIRC's usual cap.
   * It fades in thin water, which it would drive without bound.
   */
  private static Vec windStress(Vec wind) {
    Expr drag = wind.norm().times(0.067e-3).plus(0.75e-3).min(GREATEST_WIND_DRAG);
    return wind.times(
        wind.norm()
            .times(drag)
            .times(AIR_OVER_WATER)
            .times(Expr.symbol(ShallowWater.DEPTH).over(WIND_DEPTH).min(1).squared()));
  }

  private static Expr friction(Formula formula) {
    Expr coefficient = formula.expression(SYMBOLS);
    if (coefficient.isConstant() && coefficient.value() < 0) {
      throw new InputException(
          formula.origin() + ": must not be negative, but is " + formula.text());
    }
    return coefficient;
  }

  boolean areZero() {
    return forcing.concat(Vec.of(coriolis, quadraticFriction, linearFriction)).isZero();
  }

  /** The rate of the discharge, within a step of the given size. */
  Vec on(Place place, Expr depth, Vec discharge, Vec velocity, Expr stepSize) {
    Expr wetDepth = depth.max(dryDepth);
    Vec given =
        new State(Vec.of(wetDepth), place).evaluate(SYMBOLS, Vec.of(coriolis).concat(forcing));
    Vec turning =
        discharge.size() == 2
            ? Vec.of(discharge.get(1), discharge.get(0).negated()).times(given.get(0))
            : Vec.zero(1);
    Expr drag = drag(place, depth, velocity).orElse(Expr.ZERO);
    // Dry ground has nothing to push.
    Vec pushing = given.slice(1, given.size()).times(depth.over(wetDepth));
    return turning.plus(pushing).minus(discharge.times(followed(drag, stepSize)));
  }

  /**
   * The share of the discharge that is left once the rest of the friction has acted implicitly: the
   * root s of s (1 + weight (s quadratic + linear - explicit)) = 1. A balance with other forces is
   * then the same at any step.
   */
  Optional<Expr> keptShare(Place place, Expr depth, Vec velocity, Expr weight, Expr stepSize) {
    if (quadraticFriction.is(0) && linearFriction.is(0)) {
      return Optional.empty();
    }
    Expr wetDepth = depth.max(dryDepth);
    Vec given =
        new State(Vec.of(wetDepth), place)
            .evaluate(SYMBOLS, Vec.of(quadraticFriction, linearFriction));
    Expr quadratic = given.get(0).times(velocity.norm()).over(wetDepth);
    Expr explicit = Expr.of(GREATEST_LOSS).over(stepSize);
    Expr linear = given.get(1).minus(explicit).times(weight).plus(1);
    Expr root = linear.squared().plus(quadratic.times(weight).times(4)).sqrt();
    return Optional.of(
        Expr.choose(
            quadratic.plus(given.get(1)).greaterThan(explicit),
            Expr.of(2).over(linear.plus(root)),
            Expr.ONE));
  }

  /** The share of the discharge that friction takes in a unit of time, if there is friction. */
  Optional<Expr> drag(Place place, Expr depth, Vec velocity) {
    if (quadraticFriction.is(0) && linearFriction.is(0)) {
      return Optional.empty();
    }
    Expr wetDepth = depth.max(dryDepth);
    Vec given =
        new State(Vec.of(wetDepth), place)
            .evaluate(SYMBOLS, Vec.of(quadraticFriction, linearFriction));
    return Optional.of(given.get(0).times(velocity.norm()).over(wetDepth).plus(given.get(1)));
  }

  /** Friction grows without bound as water thins, so a step follows only a part of it. */
  private Expr followed(Expr drag, Expr stepSize) {
    if (stepSize.is(0) || drag.is(0)) {
      return drag;
    }
    return stepSize.is(Double.POSITIVE_INFINITY)
        ? Expr.ZERO
        : drag.min(Expr.of(GREATEST_LOSS).over(stepSize));
  }
}
