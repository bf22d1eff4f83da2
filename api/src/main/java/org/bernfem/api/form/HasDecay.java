package org.bernfem.api.form;

import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Vec;

/** A {@link WeakForm} with a linear part of its reaction that a split step takes implicitly. */
public interface HasDecay {
  /** For each unknown u, the rate c of the part c u of its value term. */
  Vec decayRates(Place place);
}
