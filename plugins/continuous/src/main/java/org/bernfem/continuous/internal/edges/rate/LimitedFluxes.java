package org.bernfem.continuous.internal.edges.rate;

import java.util.function.Function;
import org.bernfem.api.formula.Vec;
import org.bernfem.continuous.internal.edges.graph.ItemKernel;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.layout.Table;

/** The antidiffusive fluxes of the edges, and the rate that they give with the low-order one. */
public final class LimitedFluxes {
  /** For each edge what its first node gains, then what its second does. */
  private final Table fluxes;

  private final Table sums;
  private final Table rates;
  private final Steps assembly = new Steps();

  LimitedFluxes(EdgeSpace space, LowOrderRate lowOrder) {
    fluxes = space.edges().table(2 * space.width());
    sums = space.nodes().table(space.width());
    rates = space.nodes().table(space.width());
    assembly.add(sums::clear);
    assembly.add(space.edges().incidence().adding(fluxes, sums));
    Function<ItemKernel.Draft, Vec> change =
        draft -> draft.read(sums).times(space.mass(draft).reciprocal());
    assembly.add(
        space.filling(
            "limited rate",
            rates,
            draft -> lowOrder.rate(draft.read(lowOrder.results())).plus(change.apply(draft))));
  }

  /** The flux of a kernel's own edge. */
  public Vec read(ItemKernel.Draft draft) {
    return draft.read(fluxes).slice(0, sums.width());
  }

  public void write(ItemKernel.Draft draft, Vec flux) {
    draft.write(fluxes, flux.concat(flux.negated()));
  }

  /** Leaves the low-order scheme. */
  void clear() {
    fluxes.clear();
  }

  /** Computes the {@link #rates} from the fluxes as they stand. */
  public void assemble() {
    assembly.run();
  }

  /** The rate at each active node. */
  Table rates() {
    return rates;
  }
}
