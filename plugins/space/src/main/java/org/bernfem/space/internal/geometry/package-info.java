/** The geometry of cells as kernels read it. */
@NullMarked
package org.bernfem.space.internal.geometry;

import org.jspecify.annotations.NullMarked;
