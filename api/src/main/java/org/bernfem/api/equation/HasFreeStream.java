package org.bernfem.api.equation;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Expr;

/** A boundary condition that stands for the undisturbed flow, to which lift and drag refer. */
public interface HasFreeStream {
  /** The flow's velocity. */
  List<Double> velocity();

  /** Its dynamic pressure times the body's reference area. */
  double referenceForce();

  /** A pressure less the flow's, over its dynamic pressure, if it has both. */
  default Optional<Expr> pressureCoefficient(Expr pressure) {
    return Optional.empty();
  }
}
