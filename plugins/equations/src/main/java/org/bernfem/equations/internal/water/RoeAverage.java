package org.bernfem.equations.internal.water;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** The average of Roe and Pike between two states of water, with its waves. */
record RoeAverage(ShallowWater water, State left, State right) {
  /** The speed of its fastest wave along a unit normal. */
  Expr waveSpeed(Vec normal) {
    return velocity().dot(normal).abs().plus(celerity());
  }

  /** The sum over the waves of |speed| times strength times eigenvector, without an entropy fix. */
  Vec dissipation(Vec normal) {
    Vec velocity = velocity();
    Expr celerity = celerity();
    Expr speed = velocity.dot(normal);
    Expr depthJump = ShallowWater.depth(right).minus(ShallowWater.depth(left));
    Vec surplus =
        water.discharge(right).minus(water.discharge(left)).minus(velocity.times(depthJump));
    Expr byVelocity = surplus.dot(normal).over(celerity);
    Expr backward = speed.minus(celerity).abs().times(depthJump.minus(byVelocity)).times(0.5);
    Expr forward = speed.plus(celerity).abs().times(depthJump.plus(byVelocity)).times(0.5);
    Vec shear = surplus.minus(normal.times(surplus.dot(normal))).times(speed.abs());
    Expr mass = forward.plus(backward);
    Vec thrust = normal.times(forward.minus(backward).times(celerity));
    return water.values(mass, velocity.times(mass).plus(thrust).plus(shear), Expr.ZERO);
  }

  private Vec velocity() {
    Expr leftWeight = water.celerity(ShallowWater.depth(left));
    Expr rightWeight = water.celerity(ShallowWater.depth(right));
    Vec sum = water.velocity(left).times(leftWeight).plus(water.velocity(right).times(rightWeight));
    return sum.over(leftWeight.plus(rightWeight));
  }

  private Expr celerity() {
    return water.celerity(ShallowWater.depth(left).plus(ShallowWater.depth(right)).times(0.5));
  }
}
