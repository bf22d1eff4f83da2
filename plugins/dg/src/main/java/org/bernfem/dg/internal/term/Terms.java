package org.bernfem.dg.internal.term;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.limiting.PairTerms;

/**
 * The terms of a law in one group of cells.
 *
 * @param sources where the source stands at the points, if the law has one
 */
public record Terms(List<Term> all, Region sources) {
  /** The sum of a part, over the terms that have it. */
  public Optional<Vec> sum(Function<Term, Optional<Vec>> part) {
    return all.stream().map(part).flatMap(Optional::stream).reduce(Vec::plus);
  }

  /** The same for a number that all terms have. */
  public Expr total(Function<Term, Expr> part) {
    return Vec.of(all.stream().map(part).toList()).sum();
  }

  /** A step of each term in turn. */
  public Step steps(Function<Term, Step> part) {
    return Step.inTurn(all.stream().map(part));
  }

  /** Whether a term gives the two nodes of a link a bar state each. */
  public boolean changeLinks() {
    return all.stream().anyMatch(term -> term.onLinks().isPresent());
  }

  /** A link's low-order terms, from those of the law's flux. */
  public PairTerms onLink(Vec span, PairTerms plain) {
    PairTerms changed = plain;
    for (Term term : all) {
      changed = term.onLinks().orElse((same, unused) -> same).apply(changed, span);
    }
    return changed;
  }
}
