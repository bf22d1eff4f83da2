package org.bernfem.equations.internal.gas;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.DiffusiveBoundary;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;

/**
 * A wall to which a viscous gas sticks. It may move along itself, and has a temperature or passes
 * no heat.
 */
public final class NoSlip implements BoundaryCondition, DiffusiveBoundary {
  record Settings(
      @Setting(
              help =
                  "The wall's velocity: a formula for each axis. Its normal part is ignored. Without it, the wall rests.")
          Optional<List<Expr>> velocity,
      @Setting(help = "The wall's temperature. Without it, the wall is adiabatic.")
          Optional<Expr> temperature) {}

  private final NavierStokes law;
  private final Vec velocity;
  private final Optional<Expr> temperature;

  NoSlip(Settings settings, NavierStokes law) {
    this.law = law;
    velocity = settings.velocity().map(Vec::of).orElse(Vec.zero(law.dimension().count()));
    Axes.requireOneEach("velocity", velocity.size(), law.dimension());
    temperature = settings.temperature();
    if (temperature.filter(own -> own.isConstant() && own.value() <= 0).isPresent()) {
      throw new InputException("'temperature' is absolute, and must be positive");
    }
  }

  private Vec velocity(State inner, Vec normal) {
    Vec given = inner.place().evaluate(velocity);
    return given.minus(normal.times(given.dot(normal)));
  }

  private Vec moving(Gas gas, Vec newVelocity, Expr internalEnergy) {
    Vec momentum = newVelocity.times(gas.density());
    return Gas.column(
        gas.density(), momentum, internalEnergy.plus(momentum.dot(newVelocity).times(0.5)));
  }

  private Expr internalEnergy(State inner) {
    Gas gas = law.gas(inner);
    return temperature
        .map(
            own ->
                inner
                    .place()
                    .evaluate(own)
                    .times(gas.density())
                    .times(law.settings().gasConstant()))
        .orElse(gas.pressure())
        .over(gas.gamma() - 1);
  }

  /**
   * The waves see a slip wall. A mirrored tangential velocity would pass for a shock, and have the
   * boundary layer limited.
   */
  @Override
  public Vec outerValues(State inner, Vec normal) {
    Gas gas = law.gas(inner);
    return Gas.column(
        gas.density(),
        gas.momentum().minus(normal.times(gas.momentum().dot(normal).times(2))),
        gas.energy());
  }

  @Override
  public Vec valuesOn(State inner, Vec normal) {
    return moving(law.gas(inner), velocity(inner, normal), internalEnergy(inner));
  }

  @Override
  public Vec passed(State inner, Vec flux, Vec normal) {
    int last = flux.size() - 1;
    Vec traction = flux.slice(1, last);
    return Gas.column(
        Expr.ZERO,
        traction,
        temperature.isPresent() ? flux.get(last) : traction.dot(velocity(inner, normal)));
  }
}
