package org.bernfem.equations.internal.gas;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.GasLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** The boundaries of any gas, from the sound waves that enter: Whitfield and Janus (1984). */
final class SoundWaves {
  private SoundWaves() {}

  /** The law as a gas, for a boundary of this name. */
  static GasLaw gas(ConservationLaw law, String boundary) {
    return law.ability(GasLaw.class)
        .orElseThrow(
            () ->
                new InputException(
                    "'%s' is for a gas: 'euler', 'navier-stokes', a 'formula' with a 'pressure', or a GasLaw"
                        .formatted(boundary)));
  }

  /** A state after a wave that runs along a unit normal, and raises the pressure by a little. */
  static Vec afterWave(GasLaw law, State state, Vec normal, Expr rise) {
    Vec push = law.impulse(normal, law.velocity(state).dot(normal)).over(law.soundSpeed(state));
    return state
        .values()
        .plus(law.compression(state).over(law.bulkModulus(state)).plus(push).times(rise));
  }

  /** The pressure of the wave along a unit normal that a state has beyond another. */
  static Expr excess(GasLaw law, State state, State other, Vec normal) {
    Expr impedance = law.soundSpeed(other).times(other.get(0));
    return law.pressure(state)
        .minus(law.pressure(other))
        .plus(law.velocity(state).minus(law.velocity(other)).dot(normal).times(impedance))
        .times(0.5);
  }
}
