package org.bernfem.api.form;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/**
 * A {@link VectorForm} whose terms equal an eigenvalue times its inertia. The variables are the
 * components of each mode in turn, but a state in the terms has those of one mode.
 */
public interface HasModes {
  /** How many of the lowest modes are sought. Those with the eigenvalue zero do not count. */
  int modeCount();

  /** What multiplies the test function and the eigenvalue. */
  Vec inertia(State state);
}
