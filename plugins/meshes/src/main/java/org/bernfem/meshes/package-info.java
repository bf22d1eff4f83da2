/** Mesh sources: grids of every shape, and the reader of Gmsh's files. */
@NullMarked
package org.bernfem.meshes;

import org.jspecify.annotations.NullMarked;
