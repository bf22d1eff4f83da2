package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** An entropy with its flux in closed form, which spares limiters a quadrature. */
public interface HasEntropyFlux extends HasEntropy {
  /** The entropy flux q(u)·n, whose derivative by u is the entropy's times the flux's. */
  Expr entropyFlux(State state, Vec direction);
}
