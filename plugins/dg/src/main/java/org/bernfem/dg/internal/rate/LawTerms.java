package org.bernfem.dg.internal.rate;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.kernel.Region;
import org.bernfem.dg.internal.term.FluxTerm;
import org.bernfem.dg.internal.term.SourceTerm;
import org.bernfem.dg.internal.term.Term;
import org.bernfem.dg.internal.term.Terms;
import org.bernfem.dg.internal.water.WaterTerms;
import org.bernfem.space.internal.cells.CellProgram;

/** Lists the terms that a law's abilities call for. A new kind of term is entered here. */
public final class LawTerms {
  private LawTerms() {}

  /** Whether a term lets cells fall dry, where positivity does not hold the velocity in check. */
  public static boolean fallsDry(ConservationLaw law) {
    return law.ability(HasFreeSurface.class).isPresent();
  }

  static Terms of(CellProgram cells, NumericalFlux numericalFlux) {
    ConservationLaw law = cells.space().law();
    FluxTerm flux = new FluxTerm(law, numericalFlux);
    List<Term> terms =
        new ArrayList<>(
            law.ability(HasFreeSurface.class)
                .map(surface -> WaterTerms.of(surface, cells, flux))
                .orElse(List.of(flux)));
    Region sources = cells.scratch(cells.width());
    law.ability(HasSource.class)
        .ifPresent(source -> terms.add(new SourceTerm(cells, source, sources)));
    return new Terms(terms, sources);
  }
}
