package org.bernfem.dg.internal.settings;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasSmoothSolutions;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Setting;

/** The chain for a case that names none. */
public final class DefaultLimiters implements Setting.Default {
  private final ConservationLaw law;
  private final int dimension;

  DefaultLimiters(ConservationLaw law, Dimension dimension) {
    this.law = law;
    this.dimension = dimension.count();
  }

  /**
   * Bounds alone let a nonconvex scalar law converge to a wrong weak solution, so a nonlinear
   * scalar gets the entropy limiter too. For a linear one it would only smear.
   */
  @Override
  public String value() {
    if (law.ability(HasSmoothSolutions.class).isPresent()) {
      return "[]";
    }
    return "['blend', 'positivity']";
  }
}
