package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;

/** Limits the antidiffusive contributions of an element, as in flux-corrected transport. */
public interface ElementLimiter extends Limiter {
  /**
   * The limited contribution to a node. Zero gives the low-order scheme and {@code node.value()}
   * the target. The results must sum to zero over the element, or the scheme loses conservation,
   * and each must lie from {@code node.least()} to {@code node.greatest()}, or it loses its bounds.
   */
  Expr limit(Contribution node, OverElement element);
}
