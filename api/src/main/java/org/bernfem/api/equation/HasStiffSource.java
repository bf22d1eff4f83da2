package org.bernfem.api.equation;

import org.bernfem.api.formula.Vec;

/**
 * A law with a source that is taken implicitly, point by point, so that its decay bounds no step.
 */
public interface HasStiffSource {
  /** The source, one component for each variable. It must be differentiable. */
  Vec stiffSource(State state);
}
