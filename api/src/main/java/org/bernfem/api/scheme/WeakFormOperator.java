package org.bernfem.api.scheme;

import org.bernfem.api.linear.SparseMatrix;

/**
 * The operator of a weak form. Its methods are collective, and those without a description are
 * those of {@code WeakFormStages}, on arrays.
 */
public interface WeakFormOperator extends ImplicitOperator {

  void splitStep(double time, double[] from, double stepSize, double implicitShare, double[] into);

  /** The longest split steps whose explicit part stays stable for a duration. */
  default double splitStepBound(double time, double[] state, double duration) {
    return Double.POSITIVE_INFINITY;
  }

  void accelerate(double time, double[] from, double[] into);

  void drift(double duration, double[] state);

  /** Gives a state the values that the boundary fixes. */
  void constrain(double time, double[] state);

  /** A matrix of the free unknowns, for the equation linearised at a state. */
  SparseMatrix matrix(Matrix kind, double time, double[] state);

  /** The parts of M du/dt + K u = b. */
  enum Matrix {
    MASS,
    STIFFNESS,
    /** The one column b, with what the fixed values contribute. */
    LOAD
  }
}
