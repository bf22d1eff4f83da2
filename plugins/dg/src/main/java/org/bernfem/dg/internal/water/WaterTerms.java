package org.bernfem.dg.internal.water;

import java.util.List;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.dg.internal.term.FluxTerm;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/** The terms of a law with a free surface. */
public final class WaterTerms {
  private WaterTerms() {}

  /** Those that take the place of its plain flux. */
  public static List<Term> of(HasFreeSurface surface, CellProgram cells, FluxTerm plain) {
    return List.of(
        surface.unevenBottom().isPresent()
            ? new BottomForce(new Hydrostatics(surface), cells, plain.numericalFlux())
            : plain,
        new WettingAndDrying(surface, cells));
  }
}
