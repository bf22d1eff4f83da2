package org.bernfem.schemes.internal.conservation.shared.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.limiter.Limiter;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.toolkit.limiting.PositiveQuantities;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/**
 * What a case's keys {@code limiters} and {@code bounds} ask of a scheme that limits pairs.
 *
 * @param positive the equation's positive quantities, then the distances to the bounds
 */
public record PairLimiting(LimiterChain chain, List<Quantity> positive) {
  /** Reads the keys for the scheme of this name. */
  public static PairLimiting of(
      String scheme,
      List<Limiter> given,
      Optional<List<Double>> bounds,
      Equation equation,
      int dimension) {
    List<PairLimiter> limiters = new ArrayList<>(LimiterShapes.pairs(scheme, given));
    List<Quantity> positive = new ArrayList<>(PositiveQuantities.of(equation, dimension));
    if (bounds.isPresent()) {
      List<Quantity> distances = HardBounds.of(bounds.get(), equation).distances(equation);
      positive.addAll(distances);
      limiters.add(new PositivityLimiter(equation, distances));
    }
    return new PairLimiting(new LimiterChain(limiters), positive);
  }
}
