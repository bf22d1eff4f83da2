package org.bernfem.api.mesh;

import java.util.Optional;
import org.bernfem.api.formula.Expr;

/** The numbers that a mesh's source gave to its nodes, as a service. */
public interface NodeValues {
  /** The name of the height of the ground, positive upward. */
  String BOTTOM = "bottom";

  /**
   * Those of a name, as a continuous formula of place. It searches the source's cells for each
   * point, so it is slow. Outside them it is not a number.
   */
  Optional<Expr> nodeValues(String name);
}
