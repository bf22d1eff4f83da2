package org.bernfem.equations.internal.water;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.DiffusiveBoundary;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/** A bank to which viscous water sticks. The waves see a slip wall. */
public final class NoSlipBank implements BoundaryCondition, DiffusiveBoundary {
  private final ShallowWater water;

  NoSlipBank(ShallowWater water) {
    this.water = water;
    if (water.ability(HasDiffusion.class).isEmpty()) {
      throw new InputException(
          "water sticks to a 'no-slip' bank only by its viscosity; give equation.viscosity, or take 'land'");
    }
  }

  @Override
  public Vec outerValues(State inner, Vec normal) {
    return water.mapVectors(
        inner.values(), discharge -> discharge.minus(normal.times(discharge.dot(normal).times(2))));
  }

  @Override
  public Vec valuesOn(State inner, Vec normal) {
    return water.mapVectors(inner.values(), discharge -> Vec.zero(discharge.size()));
  }

  @Override
  public Vec passed(State inner, Vec flux, Vec normal) {
    return flux;
  }
}
