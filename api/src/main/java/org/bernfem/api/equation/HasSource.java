package org.bernfem.api.equation;

import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A conservation law with a right-hand side: du/dt + div f(u) = s(u). */
public interface HasSource {
  /** The source, one component for each variable. */
  Vec source(State state);

  /**
   * The source within a step of a given size, for a law whose drag has no bound, as on nearly dry
   * ground. It must equal the plain one unless the step is too long to follow the drag. For an
   * infinite step it is the part that must always be followed.
   */
  default Vec source(State state, Expr stepSize) {
    return source(state);
  }

  /**
   * Takes implicitly the drag that {@link #source(State, Expr)} leaves out, if there is one: the
   * values u with u = state + weight (source(u) - source(u, stepSize)).
   */
  @Unpromised
  default Optional<Vec> afterDrag(State state, Expr weight, Expr stepSize) {
    return Optional.empty();
  }
}
