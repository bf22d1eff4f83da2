package org.bernfem.testkit;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * Euler's equations in 2D, with a ratio of specific heats of 1.4. Unlike an isothermal gas it has a
 * positive quantity that is not linear, and a specific entropy.
 */
final class IdealGas
    implements ConservationLaw, HasPositiveQuantities, HasVectorVariables, HasEntropy {
  private static final double GAMMA = 1.4;

  @Override
  public List<String> variables() {
    return List.of("density", "momentum_x", "momentum_y", "energy");
  }

  private static Vec velocity(State state) {
    return state.values().slice(1, 3).over(state.get(0));
  }

  private static Expr pressure(State state) {
    return state
        .get(3)
        .minus(velocity(state).dot(state.values().slice(1, 3)).times(0.5))
        .times(GAMMA - 1);
  }

  @Override
  public Vec flux(State state, Vec direction) {
    Expr speed = velocity(state).dot(direction);
    return state
        .values()
        .times(speed)
        .plus(Vec.zero(1).concat(direction).concat(Vec.of(speed)).times(pressure(state)));
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    return velocity(state)
        .dot(normal)
        .abs()
        .plus(pressure(state).times(GAMMA).over(state.get(0)).sqrt());
  }

  @Override
  public List<Quantity> positiveQuantities(State state) {
    return List.of(
        new Quantity("density", state.get(0)), new Quantity("pressure", pressure(state)));
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(List.of(1, 2));
  }

  @Override
  public Expr entropy(State state) {
    return state.get(0).times(state.get(0).log().times(GAMMA).minus(pressure(state).log()));
  }
}
