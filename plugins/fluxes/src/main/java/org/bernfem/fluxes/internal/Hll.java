package org.bernfem.fluxes.internal;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Cite;

/** The flux of Harten, Lax and van Leer (1983): one state between the outermost waves. */
@Cite(
    "Harten, Lax and van Leer, \"On upstream differencing and Godunov-type schemes for hyperbolic conservation laws\"")
public final class Hll implements NumericalFlux {
  private static final String NEED =
      "signed wave speeds (HasSignedSpeeds; for a formula equation, the keys slowest_wave and fastest_wave)";

  private final ConservationLaw law;
  private final HasSignedSpeeds waves;

  public Hll(ConservationLaw law) {
    this.law = law;
    waves = law.ability(HasSignedSpeeds.class).orElseThrow(() -> Refusal.of("hll", NEED, law));
  }

  @Override
  public Vec flux(State left, State right, Vec normal) {
    HasSignedSpeeds.Speeds speeds = waves.signedSpeeds(left, right, normal);
    Expr forward = speeds.fastest().max(0);
    Expr backward = speeds.slowest().negated().max(0);
    Expr width = forward.plus(backward);
    // Where no wave moves, the reciprocal overflows and the mean of the fluxes is the limit.
    Expr isStill = width.lessThan(Expr.of(Double.MIN_NORMAL));
    Expr inverse = Expr.choose(isStill, Expr.ZERO, width.reciprocal());
    Expr leftWeight = Expr.choose(isStill, Expr.of(0.5), forward.times(inverse));
    Expr rightWeight = Expr.choose(isStill, Expr.of(0.5), backward.times(inverse));
    Expr viscosity = forward.times(backward).times(inverse);
    return law.flux(left, normal)
        .times(leftWeight)
        .plus(law.flux(right, normal).times(rightWeight))
        .minus(right.values().minus(left.values()).times(viscosity));
  }
}
