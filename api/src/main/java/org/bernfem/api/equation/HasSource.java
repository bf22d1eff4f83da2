package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;

/** A conservation law with a right-hand side: du/dt + div f(u) = s(u). */
public interface HasSource {
  /** The source, one component for each variable. */
  Vec source(State state);
}
