package org.bernfem.api.equation;

import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * A layer of fluid under its own weight, which may fall dry. Its first variable is the depth h, and
 * its flux is {@code transport + gravity h²/2}.
 */
public interface HasFreeSurface {
  /**
   * The height of the bottom as a formula of place, unless it is level. It is then the last
   * variable, with no flux and no source. The scheme keeps it fixed and adds the force of its
   * slope.
   */
  Optional<Expr> unevenBottom();

  /** Ground under no more than this depth is dry. */
  double dryDepth();

  /** The flux without the pressure. Doubling the depth and what it carries must double it. */
  Vec transport(State state, Vec direction);

  /** For each variable, the acceleration of gravity times its component of a direction, or zero. */
  Vec gravity(Vec direction);

  /** The head that friction takes for each length along the flow, if there is friction. */
  @Unpromised
  default Optional<Vec> frictionSlope(State state) {
    return Optional.empty();
  }
}
