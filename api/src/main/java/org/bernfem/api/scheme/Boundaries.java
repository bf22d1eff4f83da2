package org.bernfem.api.scheme;

import java.util.List;
import org.bernfem.api.equation.BoundaryCondition;

/** The case's boundary conditions, as a service. Every boundary face has one. */
public interface Boundaries {
  /** The condition on a boundary face. Faces of one section share the instance. */
  BoundaryCondition at(int cell, int face);

  /** The conditions of the whole mesh, each once, alike on all ranks. */
  List<BoundaryCondition> all();
}
