package org.bernfem.fluxes.internal;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasContactWave;
import org.bernfem.api.equation.HasSignedSpeeds;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Cite;

/** The flux of Toro, Spruce and Speares (1994): two states, which meet at a contact. */
@Cite("Toro, Spruce and Speares, \"Restoration of the contact surface in the HLL-Riemann solver\"")
public final class Hllc implements NumericalFlux {
  private static final String NEED =
      "a contact wave (HasContactWave, which the equation 'gas' has for any pressure)";

  private final ConservationLaw law;
  private final HasContactWave waves;

  public Hllc(ConservationLaw law) {
    this.law = law;
    waves = law.ability(HasContactWave.class).orElseThrow(() -> Refusal.of("hllc", NEED, law));
  }

  @Override
  public Vec flux(State left, State right, Vec normal) {
    HasSignedSpeeds.Speeds outer = waves.signedSpeeds(left, right, normal);
    Expr contact = waves.contactSpeed(left, right, normal, outer);
    // Only the side upwind of the contact counts, and choosing it first saves a star state.
    Expr isLeft = contact.atLeast(Expr.ZERO);
    State side = choose(isLeft, left, right);
    Expr speed = Expr.choose(isLeft, outer.slowest(), outer.fastest());
    Expr crossing = Expr.choose(isLeft, speed.min(0), speed.max(0));
    Vec jump = waves.starValues(side, normal, speed, contact).minus(side.values());
    Vec flux = law.flux(side, normal);
    return Vec.choose(crossing.equalTo(Expr.ZERO), flux, flux.plus(jump.times(crossing)));
  }

  private static State choose(Expr isLeft, State left, State right) {
    Place place =
        new Place(
            Vec.choose(isLeft, left.place().position(), right.place().position()),
            left.place().time(),
            Expr.choose(isLeft, left.place().material(), right.place().material()));
    return new State(Vec.choose(isLeft, left.values(), right.values()), place);
  }
}
