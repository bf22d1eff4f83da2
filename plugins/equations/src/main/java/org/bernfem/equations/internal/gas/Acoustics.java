package org.bernfem.equations.internal.gas;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.HasSmoothSolutions;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/** Sound waves of unit speed: dp/dt + div v = 0 and dv/dt + grad p = 0. */
public record Acoustics(Dimension dimension)
    implements ConservationLaw,
        HasSmoothSolutions,
        HasVectorVariables,
        HasEntropyFlux,
        HasSignedSpeeds,
        HasRoeMatrix {

  @Override
  public List<String> variables() {
    return Stream.concat(Stream.of("pressure"), dimension.components("velocity").stream()).toList();
  }

  @Override
  public List<List<Integer>> vectors() {
    return List.of(IntStream.rangeClosed(1, dimension.count()).boxed().toList());
  }

  @Override
  public Vec flux(State state, Vec direction) {
    return Vec.of(velocity(state).dot(direction)).concat(direction.times(pressure(state)));
  }

  @Override
  public Expr waveSpeed(State state, Vec normal) {
    return Expr.ONE;
  }

  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    return new Speeds(Expr.of(-1), Expr.ONE);
  }

  @Override
  public Vec upwindDissipation(State left, State right, Vec normal) {
    Expr normalJump = velocity(right).minus(velocity(left)).dot(normal);
    return Vec.of(pressure(right).minus(pressure(left))).concat(normal.times(normalJump));
  }

  /** The acoustic energy. */
  @Override
  public Expr entropy(State state) {
    return state.values().dot(state.values()).times(0.5);
  }

  @Override
  public Expr entropyFlux(State state, Vec direction) {
    return pressure(state).times(velocity(state).dot(direction));
  }

  private static Expr pressure(State state) {
    return state.get(0);
  }

  private Vec velocity(State state) {
    return state.values().slice(1, 1 + dimension.count());
  }
}
