package org.bernfem.api.scheme;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.BoundaryCondition;

/** The case's boundary conditions, as a service. Every boundary face has one. */
public interface Boundaries {
  /** The condition on a boundary face. Faces of one section share the instance. */
  BoundaryCondition at(int cell, int face);

  /** The conditions that {@link #inside} gives on the whole mesh, each once, alike on all ranks. */
  default List<BoundaryCondition> allInside() {
    return List.of();
  }

  /** The condition of a face between two cells, if a section names one of its groups. */
  default Optional<BoundaryCondition> inside(int cell, int face) {
    return Optional.empty();
  }

  /** The conditions of the whole mesh, each once, alike on all ranks. */
  List<BoundaryCondition> all();
}
