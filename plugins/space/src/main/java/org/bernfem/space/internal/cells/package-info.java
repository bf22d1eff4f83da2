/** The discontinuous space, and the kernels of one batch of its cells. */
@NullMarked
package org.bernfem.space.internal.cells;

import org.jspecify.annotations.NullMarked;
