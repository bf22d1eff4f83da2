package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;

/**
 * What a {@link BoundaryCondition} means to a law that {@link HasDiffusion}. Without this ability,
 * outer values that do not depend on the inner ones are fixed, and any others let nothing diffuse.
 */
public interface DiffusiveBoundary {
  /** The values on the boundary. A variable that it leaves free keeps the inner value. */
  Vec valuesOn(State inner, Vec normal);

  /** The part of the diffusive flux along the outward normal that passes. */
  Vec passed(State inner, Vec flux, Vec normal);
}
