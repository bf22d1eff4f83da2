package org.bernfem.testkit;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasPositiveQuantities;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.ScalarLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/** A conservation law in a number of dimensions. */
public record Law(ConservationLaw equation, int dimension) {
  /** Burgers' equation in 1D, and an isothermal gas in 2D. */
  public static List<Law> samples() {
    ScalarLaw burgers = (u, place) -> Vec.of(u.squared().times(0.5));
    return List.of(new Law(burgers, 1), new Law(new IsothermalGas(), 2));
  }

  /** What a plugin's constructor may ask for. */
  Optional<?> collaborator(Class<?> type) {
    return type == Dimension.class ? Optional.of(new Dimension(dimension)) : equation.ability(type);
  }

  private static final class IsothermalGas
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
}
