package org.bernfem.reproduce.measure;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.OverElement;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;

/** Limiters that let everything pass. With them, a limited scheme must return its target. */
final class Unlimited implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.add("unlimited-pairs", OfPairs.class, "Passes every flux");
    registry.add("unlimited-elements", OfElements.class, "Passes every contribution");
  }

  static final class OfPairs implements PairLimiter {
    @Override
    public Vec limit(Pair pair, Vec flux) {
      return flux;
    }
  }

  static final class OfElements implements ElementLimiter {
    @Override
    public Expr limit(Contribution node, OverElement element) {
      return node.value();
    }
  }
}
