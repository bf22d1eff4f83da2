package org.bernfem.equations.internal.scalar;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;

/** The rotating wave of Kurganov, Petrova and Popov (2007), with the flux (sin u, cos u). */
public final class Kpp implements ClosedFormLaw {
  public Kpp(Dimension dimension) {
    Axes.requireBetween("kpp", 2, 2, dimension);
  }

  @Override
  public Vec flux(State state, Vec direction) {
    Expr u = state.get(0);
    return Vec.of(Vec.of(u.sin(), u.cos()).dot(direction));
  }

  @Override
  public Expr characteristicSpeed(State state, Vec normal) {
    Expr u = state.get(0);
    return Vec.of(u.cos(), u.sin().negated()).dot(normal);
  }

  @Override
  public Expr waveSpeed(State left, State right, Vec normal) {
    return Expr.ONE;
  }

  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    return new Speeds(Expr.of(-1), Expr.ONE);
  }

  @Override
  public Expr entropyFlux(State state, Vec direction) {
    return state
        .get(0)
        .times(flux(state, direction).get(0))
        .plus(characteristicSpeed(state, direction));
  }
}
