package org.bernfem.equations.internal.gas;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/**
 * An outlet with a given pressure. A flow that leaves faster than sound feels it only if it drives
 * a shock upstream.
 */
public final class PressureOutlet implements BoundaryCondition {
  record Settings(@Setting(help = "The pressure outside.") Expr pressure) {}

  private final GasLaw law;
  private final Expr pressure;

  PressureOutlet(Settings settings, ConservationLaw equation) {
    law = SoundWaves.gas(equation, "pressure-outlet");
    pressure = settings.pressure();
    if (pressure.isConstant() && pressure.value() <= 0) {
      throw new InputException("'pressure' must be positive, but is " + pressure.value());
    }
  }

  /** The entropy, the tangential velocity and the invariant that leaves come from inside. */
  @Override
  public Vec outerValues(State inner, Vec normal) {
    if (!(law instanceof Euler euler)) {
      Expr rise = inner.place().evaluate(pressure).minus(law.pressure(inner));
      // This is the rise across a standing isothermal shock, which a stiffer gas's stays below.
      Expr outward = law.velocity(inner).dot(normal);
      Expr standing = outward.squared().minus(law.soundSpeed(inner).squared()).times(inner.get(0));
      return Vec.choose(
          outward.lessThan(law.soundSpeed(inner)).max(rise.greaterThan(standing)),
          SoundWaves.afterWave(law, inner, normal.negated(), rise),
          inner.values());
    }
    Gas inside = euler.gas(inner);
    double gamma = inside.gamma();
    Expr ratio = inner.place().evaluate(pressure).over(inside.pressure());
    Expr sound = inside.soundSpeed().times(ratio.pow((gamma - 1) / (2 * gamma)));
    Expr gain = inside.soundSpeed().minus(sound).times(2 / (gamma - 1));
    Vec velocity = inside.velocity().plus(normal.times(gain));
    return Vec.choose(
        inside.velocityAlong(normal).lessThan(inside.soundSpeed()),
        inside.isentropic(sound, velocity),
        behindShock(inside, inner, ratio, normal));
  }

  /**
   * By Rankine and Hugoniot, the state behind a shock with a ratio of pressures, if that runs
   * inward.
   */
  private static Vec behindShock(Gas inside, State inner, Expr ratio, Vec normal) {
    double gamma = inside.gamma();
    Expr push = ratio.times(gamma + 1).plus(gamma - 1);
    Expr speed = inside.soundSpeed().times(push.times(0.5 / gamma).sqrt());
    Expr compression = push.over(ratio.times(gamma - 1).plus(gamma + 1));
    Vec velocity =
        inside
            .velocity()
            .minus(normal.times(speed.times(Expr.ONE.minus(compression.reciprocal()))));
    Expr density = inside.density().times(compression);
    Expr energy =
        inside
            .pressure()
            .times(ratio)
            .times(1 / (gamma - 1))
            .plus(velocity.dot(velocity).times(density).times(0.5));
    return Vec.choose(
        speed.greaterThan(inside.velocityAlong(normal)),
        Gas.column(density, velocity.times(density), energy),
        inner.values());
  }
}
