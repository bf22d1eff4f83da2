/** The reader of Gmsh's files. */
@NullMarked
package org.bernfem.meshes.internal.gmsh;

import org.jspecify.annotations.NullMarked;
