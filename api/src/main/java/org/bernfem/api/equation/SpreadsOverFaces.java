package org.bernfem.api.equation;

import java.util.List;
import org.bernfem.api.Unpromised;

/** A boundary condition that shares a total among its faces. */
@Unpromised
public interface SpreadsOverFaces {
  /**
   * The condition for a boundary, given each of its faces on all ranks by the positions of its
   * vertices.
   */
  BoundaryCondition over(List<double[][]> faces);
}
