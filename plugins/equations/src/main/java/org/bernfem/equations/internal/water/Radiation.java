package org.bernfem.equations.internal.water;

import java.util.Map;
import java.util.Optional;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.equation.InitialValues;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.GivenFlow;

/**
 * Lets long waves out, and holds the level: the condition of Flather (1976), by the Riemann
 * invariants v ± 2c. That of the entering wave comes from the sea outside.
 */
public final class Radiation implements BoundaryCondition {
  record Settings(
      @Setting(
              help = "The level of a sea at rest outside; without it, the initial data hold there.")
          Optional<Expr> elevation) {}

  private final ShallowWater water;
  private final Dimension dimension;
  private final Optional<Expr> elevation;
  private final Optional<GivenValues> initial;
  private final double start;

  Radiation(Settings settings, ShallowWater water, Dimension dimension, InitialValues values) {
    this.water = water;
    this.dimension = dimension;
    elevation = settings.elevation();
    initial = elevation.isPresent() ? Optional.empty() : values.given();
    start = values.time();
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    State sea = sea(inner);
    Vec velocity = water.velocity(inner);
    Vec current = water.velocity(sea);
    Expr celerity = water.celerity(ShallowWater.depth(inner));
    Expr seaCelerity = water.celerity(ShallowWater.depth(sea));
    Expr leaving = velocity.dot(normal).plus(celerity.times(2));
    Expr entering = current.dot(normal).minus(seaCelerity.times(2));
    Expr speed = leaving.plus(entering).times(0.5);
    Expr between = leaving.minus(entering).times(0.25);
    Expr depth = between.squared().over(water.acceleration());
    Vec carried = Vec.choose(speed.greaterThan(Expr.ZERO), velocity, current);
    Vec matched =
        water.values(
            depth,
            carried.plus(normal.times(speed.minus(carried.dot(normal)))).times(depth),
            water.bottom(inner));
    // Without one wave each way, as at a dry side, the flux decides between the two states.
    Expr isWet =
        ShallowWater.depth(inner)
            .min(ShallowWater.depth(sea))
            .greaterThan(Expr.of(water.dryDepth()));
    return Vec.choose(
        velocity.dot(normal).atLeast(celerity),
        inner.values(),
        Vec.choose(isWet.and(speed.abs().lessThan(between)), matched, sea.values()));
  }

  /** A level stands over the scheme's own bottom, so that a lake stays at rest. */
  private State sea(State inner) {
    Expr bottom = water.bottom(inner);
    if (initial.isEmpty()) {
      Expr depth = inner.place().evaluate(elevation.orElse(Expr.ZERO)).minus(bottom).max(0);
      return inner.with(water.values(depth, Vec.zero(dimension.count()), bottom));
    }
    GivenValues given = initial.get();
    Place then = new Place(inner.place().position(), Expr.of(start), inner.place().material());
    Expr depth =
        given.has("elevation") && !given.has(ShallowWater.DEPTH)
            ? then.evaluate(given.get("elevation")).minus(bottom).max(0)
            : then.evaluate(given.get(ShallowWater.DEPTH));
    String amount = "(depth)";
    Vec discharge =
        then.evaluate(GivenFlow.carried(given, "discharge", Expr.symbol(amount), dimension))
            .substitute(Map.of(amount, depth));
    return inner.with(water.values(depth, discharge, bottom));
  }
}
