package org.bernfem.boundaries.internal;

import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.form.WeakForm;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.plugin.Setting;

/** A given inflow, such as n·A∇u = g. */
public final class Neumann implements WeakCondition {
  record Settings(
      @Setting(
              help =
                  "Each unknown's inflow, which may use the unknowns and the normal nx, ny, nz; without it, zero.")
          GivenFormulas values) {}

  private final FaceFormulas inflows;

  Neumann(Settings settings, WeakForm equation) {
    inflows =
        new FaceFormulas(equation.unknowns(), FaceFormulas.named(equation, settings.values()));
  }

  @Override
  public Vec inflow(State state, Vec normal) {
    return inflows.at(state, normal);
  }
}
