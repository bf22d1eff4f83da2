package org.bernfem.api.limiter;

import org.bernfem.api.formula.Expr;

/**
 * Combines an expression of one node's {@link Contribution} over all nodes of the element. A result
 * may be used in further terms.
 */
public interface OverElement {
  /** The sum of the term's values at all nodes. */
  Expr sum(Expr term);

  /** The least of the term's values at all nodes. */
  Expr min(Expr term);

  /** The greatest of the term's values at all nodes. */
  Expr max(Expr term);
}
