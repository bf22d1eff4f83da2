package org.bernfem.equations.internal.gas;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** An outlet with a given pressure. A flow that leaves faster than sound does not feel it. */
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
      return Vec.choose(
          law.velocity(inner).dot(normal).lessThan(law.soundSpeed(inner)),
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
        inner.values());
  }
}
