package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A conservation law with a convex entropy. Its derivatives are taken automatically. */
public interface HasEntropy {
  Expr entropy(State state);

  /** The entropy flux q(u)·n, whose derivative by u is the entropy's times the flux's. */
  Expr entropyFlux(State state, Vec direction);
}
