/** Grids of boxes, cut into cells of any shape. */
@NullMarked
package org.bernfem.meshes.internal.grid;

import org.jspecify.annotations.NullMarked;
