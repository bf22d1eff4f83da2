package org.bernfem.dg.internal.limiting;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;

/**
 * Pair limiters that act one after another. Each one with local bounds has a range of the bounds'
 * components.
 */
public record LimiterChain(List<PairLimiter> limiters) {
  /** Stands for the bounds of a limiter that has asked for none, and shows if it uses them. */
  private static final String NO_BOUND = "no local bound";

  public boolean isEmpty() {
    return limiters.isEmpty();
  }

  public Optional<HasSensor> sensor() {
    return with(HasSensor.class).stream().findFirst();
  }

  /** The first limiter that bounds an entropy. */
  public Optional<HasEntropyBound> entropyBound() {
    return with(HasEntropyBound.class).stream().findFirst();
  }

  /** The chain without the limiters that only bound an entropy. Its local bounds stay the same. */
  public LimiterChain withoutEntropyBounds() {
    return new LimiterChain(
        limiters.stream()
            .filter(own -> !(own instanceof HasEntropyBound) || own instanceof HasLocalBounds)
            .toList());
  }

  /** The number of limiters with local bounds. */
  public int boundedCount() {
    return with(HasLocalBounds.class).size();
  }

  /** The lower and then the upper bounds that hold nothing yet. */
  public Vec emptyBounds(int variables) {
    int count = boundedCount() * variables;
    return Vec.of(
        2 * count, k -> Expr.of(k < count ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY));
  }

  /** What a pair adds to the bounds of its left node. */
  public Bounds boundsFrom(Pair pair) {
    return with(HasLocalBounds.class).stream()
        .map(limiter -> limiter.boundsFrom(pair))
        .reduce((a, b) -> new Bounds(a.lower().concat(b.lower()), a.upper().concat(b.upper())))
        .orElseThrow();
  }

  public Vec limit(Pair pair, Bounds left, Bounds right, Vec flux) {
    Vec limited = flux;
    int first = 0;
    for (PairLimiter limiter : limiters) {
      Bounds none = Bounds.at(Vec.of(flux.size(), k -> Expr.symbol(NO_BOUND)));
      Pair bounded =
          new Pair(pair.left().withBounds(none), pair.right().withBounds(none), pair.viscosity());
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
      if (limited.symbols().contains(NO_BOUND)) {
        throw new InputException(
            "the limiter "
                + limiter.getClass().getName()
                + " uses a pair's room() or bounds(), so its class must implement HasLocalBounds too");
      }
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
