/** Mesh sources: grids of every shape, and the readers of Gmsh's and ADCIRC's files. */
@NullMarked
package org.bernfem.meshes;

import org.jspecify.annotations.NullMarked;
