/** The geometry of cells as kernels read it. */
@NullMarked
package org.bernfem.toolkit.internal.geometry;

import org.jspecify.annotations.NullMarked;
