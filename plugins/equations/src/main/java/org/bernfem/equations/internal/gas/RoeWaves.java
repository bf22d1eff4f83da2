package org.bernfem.equations.internal.gas;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** The waves of Roe's linearisation (1981) between two gases, without an entropy fix. */
final class RoeWaves {
  private RoeWaves() {}

  /** The sum over the waves of |speed| times strength times eigenvector. */
  static Vec dissipation(Gas left, Gas right, Vec normal) {
    Expr density = left.density().times(right.density()).sqrt();
    // The mean of q/rho, weighted by the roots of the densities, as a combination of the two q.
    Expr scale = left.density().plus(right.density()).plus(density.times(2)).reciprocal();
    Expr leftWeight = density.times(left.specificVolume()).plus(1).times(scale);
    Expr rightWeight = density.times(right.specificVolume()).plus(1).times(scale);
    Vec velocity = left.momentum().times(leftWeight).plus(right.momentum().times(rightWeight));
    Expr enthalpy = left.enthalpy().times(leftWeight).plus(right.enthalpy().times(rightWeight));
    Expr kinetic = velocity.dot(velocity).times(0.5);
    Expr soundSquared = enthalpy.minus(kinetic).times(left.gamma() - 1);
    Expr sound = soundSquared.sqrt();
    Expr speed = velocity.dot(normal);

    Vec velocityJump = right.velocity().minus(left.velocity());
    Expr normalJump = velocityJump.dot(normal);
    Expr byPressure = right.pressure().minus(left.pressure()).times(soundSquared.reciprocal());
    Expr byVelocity = density.times(normalJump).times(sound).times(soundSquared.reciprocal());
    Expr backward = speed.minus(sound).abs().times(byPressure.minus(byVelocity)).times(0.5);
    Expr forward = speed.plus(sound).abs().times(byPressure.plus(byVelocity)).times(0.5);
    Expr contact = speed.abs().times(right.density().minus(left.density()).minus(byPressure));
    Vec shear = velocityJump.minus(normal.times(normalJump)).times(speed.abs().times(density));

    Expr acoustic = forward.plus(backward);
    Expr thrust = forward.minus(backward).times(sound);
    Expr mass = acoustic.plus(contact);
    Vec momentum = velocity.times(mass).plus(normal.times(thrust)).plus(shear);
    Expr energy = acoustic.times(enthalpy).plus(thrust.times(speed)).plus(contact.times(kinetic));
    return Gas.column(mass, momentum, energy.plus(velocity.dot(shear)));
  }
}
