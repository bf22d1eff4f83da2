package org.bernfem.api.scheme;

import java.util.List;
import java.util.Optional;

/** What a run needs to know of a state at every step. Fields are numbered as by the equation's. */
public interface Survey {
  /** The scheme's bound on a forward Euler step; infinite if nothing moves. */
  double stepBound();

  /**
   * A bound on the eigenvalues of the linearised operator, which a step must keep within the
   * integrator's stability region; zero if the scheme is told to disregard it.
   */
  double spectralRadius();

  /**
   * The part of both that is due to the sources. A step must follow those, however stable it is.
   */
  default double reactionRate() {
    return 0;
  }

  /** A field's least value over the coefficients. */
  double min(int field);

  /** A field's greatest value over the coefficients. */
  double max(int field);

  /** A variable's integral over the mesh: the total that the scheme conserves. */
  double integral(int variable);

  /** Where a coefficient is not finite or a positive quantity is negative, if anywhere. */
  Optional<Fault> fault();

  /**
   * A coefficient that is not physical.
   *
   * @param quantity the name of the variable or positive quantity
   */
  record Fault(String quantity, double value, long cellLabel, List<Double> position) {}
}
