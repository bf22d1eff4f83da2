package org.bernfem.continuous.internal.weno;

import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.continuous.internal.averages.FacePairs;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.limiting.PairTerms;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The fluxes between cell averages, (36) to (41) of Kuzmin, Hajduk and Vedral. Each face is a pair,
 * and the intermediate average the mean of the faces' limited bar states.
 */
final class AverageFluxes implements Runnable {
  private final GalerkinPasses passes;
  private final CellValues averages;
  private final LimiterChain chain;
  private final int width;

  private final CellValues bounds;
  private final Optional<FieldPass> boundsPass;

  AverageFluxes(GalerkinPasses passes, CellValues averages, LimiterChain chain) {
    this.passes = passes;
    this.averages = averages;
    this.chain = chain;
    width = passes.space().width();
    int boundCount = chain.boundCount(width);
    bounds = new CellValues(passes.space(), 2 * boundCount);
    boundsPass =
        boundCount == 0
            ? Optional.empty()
            : Optional.of(FieldPass.withGhosts(passes, this::writeBounds));
  }

  /** Shares the averages, and finds their local bounds. It is collective. */
  @Override
  public void run() {
    averages.share();
    if (boundsPass.isPresent()) {
      boundsPass.get().run();
      bounds.share();
    }
  }

  private void writeBounds(FieldPass.Draft pass) {
    passes.withPairs(pass);
    Region own = pass.values(bounds);
    own.each(pass.once("empty bounds")).set(0, chain.emptyBounds(width));
    Function<Loop, PairTerms> pairs = appendPairs(pass);
    Loop loop = pass.overFaces("average bounds");
    PackedBounds.widen(own.atFirst(loop), chain.boundsFrom(pairs.apply(loop).pair()));
  }

  /**
   * Appends the sums over a cell's faces: twice the viscosities, then the fluxes.
   *
   * @param unlimited the high-order flux of each face
   */
  Region append(FieldPass.Draft pass, Region unlimited, boolean isLimited) {
    Function<Loop, PairTerms> pairs = appendPairs(pass);
    Region sums = pass.total(1 + width);
    Loop loop = pass.overFaces("average fluxes");
    PairTerms terms = pairs.apply(loop);
    Vec flux = unlimited.read(loop);
    if (isLimited) {
      Bounds own = PackedBounds.unpack(pass.values(bounds).readFirst(loop));
      Vec raw = terms.laxFriedrichs().minus(flux);
      flux =
          terms
              .laxFriedrichs()
              .minus(
                  chain.limit(
                      terms.pair(), own, PackedBounds.unpack(pass.across(bounds).read(loop)), raw));
    }
    sums.atFirst(loop).add(0, Vec.of(terms.pair().viscosity().times(2)).concat(flux));
    return sums;
  }

  private Function<Loop, PairTerms> appendPairs(FieldPass.Draft pass) {
    return new FacePairs(pass, passes.kernels(pass).pairs(), averages)::pair;
  }
}
