package org.bernfem.equations.internal.gas;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A state of an ideal gas. All its quantities share one reciprocal of the density.
 *
 * @param energy the total energy per volume
 */
record Gas(double gamma, Expr density, Vec momentum, Expr energy) {
  /** The gas whose density, momentum and energy are these values. */
  static Gas of(double gamma, Vec values) {
    int last = values.size() - 1;
    return new Gas(gamma, values.get(0), values.slice(1, last), values.get(last));
  }

  /** A column in the order of the variables. */
  static Vec column(Expr mass, Vec momentum, Expr energy) {
    return Vec.of(mass).concat(momentum).concat(Vec.of(energy));
  }

  Expr specificVolume() {
    return density.reciprocal();
  }

  Vec velocity() {
    return momentum.times(specificVolume());
  }

  Expr velocityAlong(Vec direction) {
    return momentum.dot(direction).times(specificVolume());
  }

  /** Through the velocity, since the square of a momentum near vacuum would underflow. */
  Expr kineticEnergy() {
    return momentum.dot(velocity()).times(0.5);
  }

  Expr pressure() {
    return energy.minus(kineticEnergy()).times(gamma - 1);
  }

  /** The total enthalpy per volume. */
  Expr enthalpy() {
    return energy.plus(pressure());
  }

  Expr soundSpeed() {
    return pressure().times(specificVolume().times(gamma)).sqrt();
  }

  Expr mach() {
    return kineticEnergy().times(2 / gamma).over(pressure()).sqrt();
  }

  Expr specificEntropy() {
    return pressure().log().minus(density.log().times(gamma));
  }

  /** The Riemann invariant that runs along a unit normal at the speed v·n + c. */
  Expr invariant(Vec normal) {
    return velocityAlong(normal).plus(soundSpeed().times(2 / (gamma - 1)));
  }

  /**
   * The values of a gas with this one's specific entropy, and another speed of sound and velocity.
   */
  Vec isentropic(Expr sound, Vec otherVelocity) {
    Expr otherDensity = density.times(sound.over(soundSpeed()).pow(2 / (gamma - 1)));
    Expr specificEnergy =
        sound.squared().over(gamma * (gamma - 1)).plus(otherVelocity.dot(otherVelocity).times(0.5));
    return column(
        otherDensity, otherVelocity.times(otherDensity), otherDensity.times(specificEnergy));
  }
}
