package org.bernfem.dg.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.NumericalFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.linear.Dense;

/** Refuses a two-point flux in the cells where it would not conserve, or not keep a constant. */
public final class VolumeFlux {
  private static final int TRIALS = 40;

  private VolumeFlux() {}

  public static void requireFit(NumericalFlux flux, LawServices services, List<Integer> degrees) {
    if (!services.balance().equals(Balance.NONE)) {
      throw new InputException(
          "'volume_flux' is not for a law with a free surface, which has volume terms of its own");
    }
    Mesh mesh = services.mesh();
    AllRanks ranks = new AllRanks(services.ranks());
    if (ranks.any(
        IntStream.range(0, mesh.cellCount())
            .mapToObj(mesh::shape)
            .distinct()
            .anyMatch(shape -> services.elements().of(shape, degrees).lobattoRule().isEmpty()))) {
      throw new InputException(
          "'volume_flux' needs intervals, quadrilaterals or hexahedra alone, of one degree above 0");
    }
    // The metric identities hold where the elements interpolate the cofactors exactly.
    int least =
        (int)
            ranks.max(
                IntStream.range(0, mesh.cellCount())
                    .mapToObj(mesh::map)
                    .mapToInt(map -> map.isAffine() ? 1 : (mesh.dimension() - 1) * map.order())
                    .max()
                    .orElse(1));
    if (degrees.get(0) < least) {
      throw new InputException(
          "on these curved cells, 'volume_flux' keeps a uniform flow from degree "
              + least
              + " on; raise the degree");
    }
    requireSymmetric(flux, services);
  }

  /** Tries random states. Those that are not physical give no number, and say nothing. */
  private static void requireSymmetric(NumericalFlux flux, LawServices services) {
    State left = services.symbolicState();
    State right = left.with(Vec.of(left.values().size(), k -> Expr.symbol("other " + k)));
    Vec normal = Vec.unit(services.mesh().dimension(), 0);
    Vec both = flux.flux(left, right, normal).concat(flux.flux(right, left, normal));
    List<String> symbols = List.copyOf(both.symbols());
    Evaluator evaluator = new Evaluator(symbols, both);
    Random random = new Random(0);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] values = evaluator.at(random.doubles(symbols.size()).toArray());
      double[] along = Arrays.copyOf(values, values.length / 2);
      double[] against = Arrays.copyOfRange(values, along.length, values.length);
      if (Dense.norm(Dense.plus(along, -1, against)) > 1e-8 * (1 + Dense.norm(along))) {
        throw new InputException(
            "'volume_flux' must not change when its two states are swapped, as an upwind flux does; take 'ranocha' or 'mean'");
      }
    }
  }
}
