package org.bernfem.continuous.internal.element;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.OverElement;

/** Turns an element limiter into loops: one for each round of sums and extrema, then the result. */
final class LimiterLoops {
  private static final List<String> CONTRIBUTION = List.of("value", "least", "greatest");

  private final Routine routine;
  private final int groupCount;
  private final int entryCount;
  private final Region contributions;
  private final Region results;
  private final List<Reduction> reductions = new ArrayList<>();

  private enum Kind {
    SUM(0),
    MIN(Double.MAX_VALUE),
    MAX(-Double.MAX_VALUE);

    private final double start;

    Kind(double start) {
      this.start = start;
    }
  }

  /** A term over all nodes, whose result goes into a slot and is known by a symbol. */
  private record Reduction(Kind kind, Expr term, int slot) {
    String symbol() {
      return "reduction" + slot;
    }
  }

  LimiterLoops(Contributions of, int groupCount, int groupSize) {
    this.groupCount = groupCount;
    routine = of.routine();
    contributions = of.entries();
    entryCount = groupCount * groupSize;
    results = of.cells().scratch(1);
  }

  /** Whether a limiter leaves nothing of any contribution, so that no target is needed. */
  static boolean dropsAll(ElementLimiter limiter) {
    return trace(limiter, new ArrayList<>()).is(0);
  }

  private static Expr trace(ElementLimiter limiter, List<Reduction> found) {
    Vec symbols = Vec.symbolsNamed(CONTRIBUTION);
    return limiter.limit(
        new Contribution(symbols.get(0), symbols.get(1), symbols.get(2)), new Recorder(found));
  }

  /** Appends a limiter, which replaces the values. */
  void append(ElementLimiter limiter) {
    Expr limited = trace(limiter, reductions);

    Loop start = routine.loop("limiter start", groupCount * reductions.size());
    results
        .each(start)
        .set(0, start.constant(slot -> reductions.get(slot % reductions.size()).kind().start));
    Set<String> known = new HashSet<>(CONTRIBUTION);
    List<Reduction> waiting = new ArrayList<>(reductions);
    while (!waiting.isEmpty()) {
      // The first can always go: its term was built before any later symbol existed.
      List<Reduction> round =
          waiting.stream()
              .filter(
                  next -> next.equals(waiting.get(0)) || known.containsAll(next.term().symbols()))
              .toList();
      appendRound(round);
      round.forEach(done -> known.add(done.symbol()));
      waiting.removeAll(round);
    }
    Loop nodes = routine.loop("element limiter", entryCount);
    Loop.Cursor node = contributions.each(nodes);
    node.set(0, limited.substitute(meanings(nodes, node)));
  }

  private void appendRound(List<Reduction> round) {
    Loop nodes = routine.loop("limiter totals", entryCount);
    Vec terms =
        Vec.of(round.stream().map(Reduction::term).toList())
            .substitute(meanings(nodes, contributions.each(nodes)));
    Loop.Cursor totals = totalsOfGroup(nodes);
    for (int k = 0; k < round.size(); k++) {
      int slot = round.get(k).slot();
      Vec term = terms.slice(k, k + 1);
      switch (round.get(k).kind()) {
        case SUM -> totals.add(slot, term);
        case MIN -> totals.lower(slot, term);
        case MAX -> totals.raise(slot, term);
      }
    }
  }

  private Loop.Cursor totalsOfGroup(Loop loop) {
    return results.at(loop, entry -> entry % groupCount * reductions.size());
  }

  private Map<String, Expr> meanings(Loop loop, Loop.Cursor node) {
    Map<String, Expr> meanings = new HashMap<>();
    for (int k = 0; k < CONTRIBUTION.size(); k++) {
      meanings.put(CONTRIBUTION.get(k), node.get(k));
    }
    Loop.Cursor totals = totalsOfGroup(loop);
    reductions.forEach(each -> meanings.put(each.symbol(), totals.get(each.slot())));
    return meanings;
  }

  private record Recorder(List<Reduction> reductions) implements OverElement {
    @Override
    public Expr sum(Expr term) {
      return note(Kind.SUM, term);
    }

    @Override
    public Expr min(Expr term) {
      return note(Kind.MIN, term);
    }

    @Override
    public Expr max(Expr term) {
      return note(Kind.MAX, term);
    }

    private Expr note(Kind kind, Expr term) {
      Reduction reduction = new Reduction(kind, term, reductions.size());
      reductions.add(reduction);
      return Expr.symbol(reduction.symbol());
    }
  }
}
