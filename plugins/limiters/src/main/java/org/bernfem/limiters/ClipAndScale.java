package org.bernfem.limiters;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.limiter.Contribution;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.limiter.OverElement;

/**
 * Clips each contribution to its capacity, then scales down those of the sign that outweighs the
 * other: (72)-(75) of Hajduk, Kuzmin, Kolev and Abgrall, "Matrix-free subcell residual distribution
 * for Bernstein finite elements: Low-order schemes and FCT". At an outflow boundary the sum may lie
 * between zero and the raw one, by (43) of Lohmann et al.
 */
final class ClipAndScale implements ElementLimiter {
  @Override
  public Expr limit(Contribution node, OverElement element) {
    Expr clipped = node.value().clip(node.least(), node.greatest());
    Expr gains = element.sum(clipped.max(0));
    Expr losses = element.sum(clipped.min(0)).negated();
    Expr isGain = clipped.greaterThan(Expr.ZERO);
    Expr own = Expr.choose(isGain, gains, losses);
    Expr net = element.sum(node.value());
    Expr opposite = Expr.choose(isGain, losses.plus(net.max(0)), gains.minus(net.min(0)));
    return Expr.choose(own.greaterThan(opposite), clipped.times(opposite.over(own)), clipped);
  }
}
