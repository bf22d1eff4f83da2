package org.bernfem.limiters;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.OverElement;

/**
 * Scales all of an element's contributions by the one factor that the tightest node allows, as
 * Barth and Jespersen scale a slope: (41) of Lohmann et al., and (51) and (52) of Kuzmin, Hajduk
 * and Vedral.
 */
final class Scale implements ElementLimiter {
  @Override
  public Expr limit(Contribution node, OverElement element) {
    Expr clipped = node.value().clip(node.least(), node.greatest());
    Expr allowed = Expr.choose(clipped.equalTo(node.value()), Expr.ONE, clipped.over(node.value()));
    return node.value().times(element.min(allowed));
  }
}
