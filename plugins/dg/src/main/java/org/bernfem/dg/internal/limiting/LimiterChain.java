package org.bernfem.dg.internal.limiting;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.HasSensor;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.KeepsPositivity;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.toolkit.limiting.PositivityLimiter;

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

  public List<IndicatedLimiter> indicated() {
    return with(IndicatedLimiter.class);
  }

  public boolean keepsPositivity() {
    return !with(KeepsPositivity.class).isEmpty();
  }

  /**
   * Whether it changes nothing where its indicators are zero and no positive quantity is at stake.
   */
  public boolean isSelective() {
    return !indicated().isEmpty()
        && limiters.stream()
            .allMatch(own -> own instanceof IndicatedLimiter || own instanceof KeepsPositivity);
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

  /** The chain without those limiters at its end that only keep quantities positive. */
  public LimiterChain beforePositivity() {
    int end = limiters.size();
    while (end > 0
        && (limiters.get(end - 1) instanceof KeepsPositivity
            || limiters.get(end - 1) instanceof PositivityLimiter)) {
      end--;
    }
    return new LimiterChain(limiters.subList(0, end));
  }

  /** The number of limiters with local bounds. */
  public int boundedCount() {
    return with(HasLocalBounds.class).size();
  }

  /** The number of components of all their bounds. */
  public int boundCount(int variables) {
    return boundVariables(variables).size();
  }

  /** For each component of the bounds its variable, or -1 for a limiter's own quantity. */
  public List<Integer> boundVariables(int variables) {
    return with(HasLocalBounds.class).stream()
        .map(own -> own.boundCount(variables))
        .flatMap(count -> IntStream.range(0, count).mapToObj(k -> count == variables ? k : -1))
        .toList();
  }

  /** The lower and then the upper bounds that hold nothing yet. */
  public Vec emptyBounds(int variables) {
    int count = boundCount(variables);
    return Vec.of(
        2 * count, k -> Expr.of(k < count ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY));
  }

  /** What a pair adds to the bounds of its left node. */
  public Bounds boundsFrom(Pair pair) {
    return with(HasLocalBounds.class).stream()
        .map(limiter -> boundsFrom(limiter, pair))
        .reduce((a, b) -> new Bounds(a.lower().concat(b.lower()), a.upper().concat(b.upper())))
        .orElseThrow();
  }

  private static Bounds boundsFrom(HasLocalBounds limiter, Pair pair) {
    Bounds bounds = limiter.boundsFrom(pair);
    int count = limiter.boundCount(pair.left().state().values().size());
    if (bounds.lower().size() != count || bounds.upper().size() != count) {
      throw new InputException(
          "the limiter "
              + limiter.getClass().getName()
              + " gives "
              + bounds.lower().size()
              + " lower and "
              + bounds.upper().size()
              + " upper bounds, but its boundCount is "
              + count);
    }
    return bounds;
  }

  /** Whether an indicated limiter has local bounds, which hold only if faces are limited too. */
  public boolean indicatesBounds() {
    return indicated().stream().anyMatch(HasLocalBounds.class::isInstance);
  }

  /** Limits a flux where no indicator acts. */
  public Vec limit(Pair pair, Bounds left, Bounds right, Vec flux) {
    return limit(pair, left, right, flux, Vec.of());
  }

  /** Limits a flux within a cell, given the strength of each {@link #indicated} limiter. */
  public Vec limit(Pair pair, Bounds left, Bounds right, Vec flux, Vec strengths) {
    return limit(pair, left, right, flux, strengths, /* isAcross= */ false);
  }

  /** The same across a face, whose two nodes share their bounds. */
  public Vec limitAcross(Pair pair, Bounds shared, Vec flux, Vec strengths) {
    return limit(pair, shared, shared, flux, strengths, /* isAcross= */ true);
  }

  private Vec limit(
      Pair pair, Bounds left, Bounds right, Vec flux, Vec strengths, boolean isAcross) {
    Iterator<Expr> strength = strengths.components().iterator();
    Vec limited = flux;
    int first = 0;
    for (PairLimiter limiter : limiters) {
      Bounds none = Bounds.at(Vec.of(flux.size(), k -> Expr.symbol(NO_BOUND)));
      Pair bounded =
          new Pair(pair.left().withBounds(none), pair.right().withBounds(none), pair.viscosity());
      if (limiter instanceof HasLocalBounds own) {
        int end = first + own.boundCount(flux.size());
        bounded =
            new Pair(
                pair.left().withBounds(part(left, first, end)),
                pair.right().withBounds(part(right, first, end)),
                pair.viscosity());
        first = end;
      }
      if (limiter instanceof IndicatedLimiter own && strength.hasNext()) {
        limited =
            isAcross
                ? own.limitAcross(bounded, limited, strength.next())
                : own.limit(bounded, limited, strength.next());
      } else {
        limited = limiter.limit(bounded, limited);
      }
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
