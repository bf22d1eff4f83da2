package org.bernfem.fluxes.internal;

import java.util.Collections;
import java.util.Optional;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasRoeMatrix;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;

/** Takes each wave from the side that it comes from. For a nonlinear law this is Roe's flux. */
public final class Upwind implements NumericalFlux {
  private static final String NEED =
      "one variable or a Roe matrix (HasRoeMatrix, which no key gives a formula equation)";

  private final ConservationLaw law;
  private final HasRoeMatrix waves;

  public Upwind(ConservationLaw law, Dimension dimension, Warnings warnings) {
    this.law = law;
    Optional<HasRoeMatrix> own = law.ability(HasRoeMatrix.class);
    if (own.isEmpty() && law.variables().size() != 1) {
      throw Refusal.of("upwind", NEED, law);
    }
    waves = own.orElse((left, right, normal) -> scalarDissipation(law, left, right, normal));
    Expr speed =
        law.waveSpeed(State.symbolic(law, dimension.count()), Vec.unit(dimension.count(), 0));
    if (!Collections.disjoint(speed.symbols(), law.variables())) {
      warnings.add(
          "The flux 'upwind' has no entropy fix, so a rarefaction through a sonic point can stand as a false shock; if the flow has one, take 'hll'");
    }
  }

  @Override
  public Vec flux(State left, State right, Vec normal) {
    Vec dissipation = waves.upwindDissipation(left, right, normal);
    return law.flux(left, normal).plus(law.flux(right, normal)).minus(dissipation).times(0.5);
  }

  /**
   * The jump of the flux times the sign of the Roe speed, which takes no division. The speed is the
   * mean of those at the two places, so that a change of material does not pass for a wave.
   */
  private static Vec scalarDissipation(ConservationLaw law, State left, State right, Vec normal) {
    Vec jump = law.flux(right, normal).minus(law.flux(left, normal));
    Vec swappedJump =
        law.flux(left.with(right.values()), normal)
            .minus(law.flux(right.with(left.values()), normal));
    Expr direction =
        jump.plus(swappedJump).get(0).sign().times(right.get(0).minus(left.get(0)).sign());
    return jump.times(direction);
  }
}
