package org.bernfem.api.equation;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A conservation law with a contact between its outer waves, as the HLLC flux needs. */
public interface HasContactWave extends HasSignedSpeeds {
  /** The speed of the contact along a unit normal, for the given speeds of the outer waves. */
  Expr contactSpeed(State left, State right, Vec normal, Speeds outer);

  /** The values between the contact and the outer wave that runs into a state. */
  Vec starValues(State state, Vec normal, Expr outerSpeed, Expr contactSpeed);
}
