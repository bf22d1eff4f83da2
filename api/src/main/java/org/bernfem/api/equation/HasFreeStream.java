package org.bernfem.api.equation;

import java.util.List;

/** A boundary condition that stands for the undisturbed flow, to which lift and drag refer. */
public interface HasFreeStream {
  /** The flow's velocity. */
  List<Double> velocity();

  /** Its dynamic pressure times the body's reference area. */
  double referenceForce();
}
