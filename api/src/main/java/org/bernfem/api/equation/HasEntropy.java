package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;

/** A conservation law with a convex entropy. Its derivatives are taken automatically. */
public interface HasEntropy {
  Expr entropy(State state);
}
