package org.bernfem.api.equation;

import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Vec;

/** A law whose fluid can rest under its own weight. A scheme may keep that state to round-off. */
@Unpromised
public interface HasGravity {
  /** The part of the source that gravity makes. */
  Vec weight(State state);

  /** The state at rest that the case gives, as formulas of place, if it gives one. */
  Optional<Vec> atmosphere();
}
