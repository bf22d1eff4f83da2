package org.bernfem.api.scheme;

import org.bernfem.api.Unpromised;

/** What a scheme lets diffuse out through the boundary, such as a wall's friction and heat. */
@Unpromised
public interface DiffusiveFluxes {
  /** Each variable's flux through a unit of area, at a reference point of a boundary face. */
  double[] at(int cell, int face, double[] point);
}
