package org.bernfem.reproduce.plain;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.Run;

/** The velocity of steady transport. */
public final class Velocity {
  private Velocity() {}

  /** The flux of u = 1, as a function of the position. */
  public static Evaluator of(Run run) {
    int dimension = run.mesh().dimension();
    ConservationLaw law = (ConservationLaw) run.equation();
    State one = new State(Vec.of(Expr.ONE), Place.symbolic(dimension));
    return new Evaluator(
        Place.SYMBOLS.subList(0, dimension),
        Vec.of(dimension, axis -> law.flux(one, Vec.unit(dimension, axis)).get(0)));
  }
}
