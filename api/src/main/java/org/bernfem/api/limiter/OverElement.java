package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;

/**
 * Combines an expression of one node's {@link Contribution} over all nodes of the element. A result
 * may be used in further terms.
 */
public interface OverElement {
  Expr sum(Expr term);

  Expr min(Expr term);

  Expr max(Expr term);
}
