package org.bernfem.schemes.internal.dg;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;

/**
 * Pair limiters that act one after another. Each one with local bounds has a range of the bounds'
 * components.
 */
record LimiterChain(List<PairLimiter> limiters) {
  boolean isEmpty() {
    return limiters.isEmpty();
  }

  Optional<HasSensor> sensor() {
    return with(HasSensor.class).stream().findFirst();
  }

  /** The number of limiters with local bounds. */
  int boundedCount() {
    return with(HasLocalBounds.class).size();
  }

  /** What a pair adds to the bounds of its left node. */
  Bounds boundsFrom(Pair pair) {
    return with(HasLocalBounds.class).stream()
        .map(limiter -> limiter.boundsFrom(pair))
        .reduce((a, b) -> new Bounds(a.lower().concat(b.lower()), a.upper().concat(b.upper())))
        .orElseThrow();
  }

  Vec limit(Pair pair, Bounds left, Bounds right, Vec flux) {
    Vec limited = flux;
    int first = 0;
    for (PairLimiter limiter : limiters) {
      Pair bounded = pair;
      if (limiter instanceof HasLocalBounds) {
        int end = first + flux.size();
        bounded =
            new Pair(
                pair.left().withBounds(part(left, first, end)),
                pair.right().withBounds(part(right, first, end)),
                pair.viscosity());
        first = end;
      }
      limited = limiter.limit(bounded, limited);
      if (limited.size() != flux.size()) {
        throw new InputException(
            "the limiter "
                + limiter.getClass().getName()
                + " returns "
                + limited.size()
                + " components for "
                + flux.size()
                + " variables");
      }
    }
    return limited;
  }

  private static Bounds part(Bounds bounds, int start, int end) {
    return new Bounds(bounds.lower().slice(start, end), bounds.upper().slice(start, end));
  }

  private <A> List<A> with(Class<A> ability) {
    return limiters.stream().filter(ability::isInstance).map(ability::cast).toList();
  }
}
