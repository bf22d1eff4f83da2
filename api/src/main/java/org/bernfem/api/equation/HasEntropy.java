package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;

/** A conservation law with a convex entropy. Its derivatives are taken automatically. */
public interface HasEntropy {
  /** The entropy at a state. It must be convex in the variables wherever the state is physical. */
  Expr entropy(State state);
}
