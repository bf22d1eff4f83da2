package org.bernfem.boundaries.internal;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.DiffusiveBoundary;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** A slip wall: the state outside is the mirror image of the one inside. */
public final class Wall implements BoundaryCondition, DiffusiveBoundary {
  private static final String REFUSAL =
      "a 'wall' reflects vectors, but this equation has none among its variables (HasVectorVariables; for a formula equation, the key vectors); these boundaries fit it: outflow, state";

  private final HasVectorVariables variables;

  public Wall(ConservationLaw law) {
    variables =
        law.ability(HasVectorVariables.class)
            .filter(has -> !has.vectors().isEmpty())
            .orElseThrow(() -> new InputException(REFUSAL));
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    return variables.mapVectors(
        inner.values(), vector -> vector.minus(normal.times(vector.dot(normal).times(2))));
  }

  @Override
  public Vec valuesOn(State inner, Vec normal) {
    return inner.values().plus(outerValues(inner, normal)).times(0.5);
  }

  /** By symmetry, only the normal stress passes. */
  @Override
  public Vec passed(State inner, Vec flux, Vec normal) {
    return flux.minus(outerValues(inner.with(flux), normal)).times(0.5);
  }
}
