package org.bernfem.equations.internal.water;

import java.util.List;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * The flux ν h ∇v of the discharge. It is written without a division by the depth, so dry ground
 * has none.
 */
record EddyViscosity(ShallowWater water, Expr formula) implements HasDiffusion {
  @Override
  public Vec diffusiveFlux(State state, List<Vec> gradients, Vec direction) {
    Vec velocity = water.velocity(state);
    Expr ofDepth = gradients.get(0).dot(direction);
    Vec shear =
        Vec.of(
            velocity.size(),
            axis ->
                gradients.get(1 + axis).dot(direction).minus(velocity.get(axis).times(ofDepth)));
    return water.values(Expr.ZERO, shear.times(viscosity(state)), Expr.ZERO);
  }

  @Override
  public Expr diffusivity(State state, List<Vec> gradients) {
    return viscosity(state).abs();
  }

  @Override
  public Vec diffusingPart(State state, Vec jump) {
    Vec velocity = water.velocity(state);
    return water.values(
        Expr.ZERO,
        jump.slice(1, 1 + velocity.size()).minus(velocity.times(jump.get(0))),
        Expr.ZERO);
  }

  private Expr viscosity(State state) {
    return state
        .with(Vec.of(ShallowWater.depth(state).max(water.dryDepth())))
        .evaluate(List.of(ShallowWater.DEPTH), Vec.of(formula))
        .get(0);
  }
}
