package org.bernfem.api.form;

import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;

/**
 * A linear equation for a vector field, given by what multiplies a test function v and its curl or
 * divergence Dv:
 *
 * <pre>∫ values·v + derivative·Dv dx = ∮ load·v ds.</pre>
 *
 * The first variables are the field's components. Any others are scalars without continuity, of one
 * degree less.
 */
public interface VectorForm extends Equation {
  /** Takes the field's curl, which in 2D has one component, or its divergence. */
  Terms terms(State state, Vec derivative);

  /** What multiplies each variable's test function, and what the derivative of the vector's. */
  record Terms(Vec values, Vec derivative) {}

  /** The form of a field with continuous tangential parts. */
  interface OfCurl extends VectorForm {}

  /** The form of a field with continuous normal parts. */
  interface OfDivergence extends VectorForm {}
}
