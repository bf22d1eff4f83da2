package org.bernfem.dg.internal.stage;

import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Pair;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * The viscosity, the antidiffusive flux and the bar states of some pairs, which spares computing
 * them again. Pair k is that of iteration k.
 */
final class StoredPairs {
  private static final int VISCOSITY = 0;
  private static final int FLUX = 1;

  private final int width;
  private final boolean sharesBarStates;
  private final Region data;

  StoredPairs(CellProgram cells, boolean sharesBarStates) {
    this.sharesBarStates = sharesBarStates;
    width = cells.width();
    data = cells.scratch(1 + (sharesBarStates ? 2 : 3) * width);
  }

  Loop.Cursor at(Loop loop) {
    return data.each(loop);
  }

  void write(Loop loop, PairTerms terms, Vec flux) {
    Loop.Cursor own = at(loop);
    own.set(VISCOSITY, terms.pair().viscosity());
    own.set(FLUX, flux);
    own.set(FLUX + width, terms.pair().left().scaledBarState());
    if (!sharesBarStates) {
      own.set(FLUX + 2 * width, terms.pair().right().scaledBarState());
    }
  }

  Vec flux(Loop.Cursor own) {
    return own.get(FLUX, width);
  }

  void setFlux(Loop.Cursor own, Vec flux) {
    own.set(FLUX, flux);
  }

  void addFlux(Loop loop, Vec flux) {
    at(loop).add(FLUX, flux);
  }

  /** A pair with the terms that were stored for it. */
  Pair pair(Pair pair, Loop.Cursor own) {
    Vec leftBar = own.get(FLUX + width, width);
    Vec rightBar = sharesBarStates ? leftBar : own.get(FLUX + 2 * width, width);
    return new Pair(
        PairTerms.side(pair.left().state(), pair.left().gradient(), leftBar),
        PairTerms.side(pair.right().state(), pair.right().gradient(), rightBar),
        own.get(VISCOSITY));
  }
}
