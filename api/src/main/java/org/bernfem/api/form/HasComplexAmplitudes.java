package org.bernfem.api.form;

import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A {@link WeakForm} for the amplitudes of a wave exp(-iωt), with a complex symmetric matrix. Its
 * variables are the real parts, and then the imaginary ones.
 */
public interface HasComplexAmplitudes {
  /** The shortest wavelength. */
  Expr wavelength(Place place);

  /** The inflow of each variable, where a wave leaves along the outward unit normal. */
  Vec leaving(State state, Vec normal);
}
