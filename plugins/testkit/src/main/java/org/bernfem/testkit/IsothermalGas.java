package org.bernfem.testkit;

import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A system in 2D with the usual abilities. Its speed of sound is one. */
final class IsothermalGas
    implements ConservationLaw,
        HasPositiveQuantities,
        HasVectorVariables,
        HasSignedSpeeds,
        HasEntropy {
  @Override
  public List<String> variables() {
    return List.of("density", "momentum_x", "momentum_y");
  }

  private static Expr speed(State state, Vec direction) {
    return state.values().slice(1, 3).dot(direction).over(state.get(0));
  }

  @Override
  public Vec flux(State state, Vec direction) {
    return state
        .values()
        .times(speed(state, direction))
        .plus(Vec.zero(1).concat(direction.times(state.get(0))));
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    return speed(state, normal).abs().plus(1);
  }

  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    Speeds flow = Speeds.between(speed(left, normal), speed(right, normal));
    return new Speeds(flow.slowest().minus(1), flow.fastest().plus(1));
  }

  @Override
  public List<Quantity> positiveQuantities(State state) {
    return List.of(new Quantity("density", state.get(0)));
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(List.of(1, 2));
  }

  @Override
  public Expr entropy(State state) {
    Vec momentum = state.values().slice(1, 3);
    return momentum
        .dot(momentum)
        .over(state.get(0).times(2))
        .plus(state.get(0).times(state.get(0).log()));
  }
}
