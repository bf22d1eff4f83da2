package org.bernfem.equations.internal.scalar;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;
import org.bernfem.equations.internal.settings.Axes;

/** du/dt + div(v u) = 0 for a given velocity v. */
public final class Advection implements ClosedFormLaw, HasRoeMatrix, HasDiffusion {
  /** The keys of {@code [equation]}. */
  public record Settings(
      @Setting(help = "The velocity: one formula of x, y, z, t and material for each axis.")
          List<Expr> velocity,
      @Setting(help = "The diffusivity: a formula of x, y, z, t and material.")
          Optional<Expr> diffusion) {}

  private final Vec velocity;
  private final Expr diffusivity;

  public Advection(Settings settings, Dimension dimension) {
    velocity = Vec.of(settings.velocity());
    diffusivity = settings.diffusion().orElse(Expr.ZERO);
    Axes.requireOneEach("velocity", velocity.size(), dimension);
  }

  @Override
  public Vec flux(State state, Vec direction) {
    return state.values().times(characteristicSpeed(state, direction));
  }

  @Override
  public Expr characteristicSpeed(State state, Vec normal) {
    return state.place().evaluate(velocity).dot(normal);
  }

  @Override
  public Expr entropyFlux(State state, Vec direction) {
    return entropy(state).times(characteristicSpeed(state, direction));
  }

  /** Where the velocity jumps between materials, each side sends what its own carries out. */
  @Override
  public Vec upwindDissipation(State left, State right, Vec normal) {
    return right
        .values()
        .times(waveSpeed(right, normal))
        .minus(left.values().times(waveSpeed(left, normal)));
  }

  @Override
  public <A> Optional<A> ability(Class<A> type) {
    return type == HasDiffusion.class && diffusivity.is(0)
        ? Optional.empty()
        : ClosedFormLaw.super.ability(type);
  }

  @Override
  public Vec diffusiveFlux(State state, List<Vec> gradients, Vec direction) {
    return Vec.of(state.place().evaluate(diffusivity).times(gradients.get(0).dot(direction)));
  }
}
