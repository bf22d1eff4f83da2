/** The discontinuous space, and the kernels of one batch of its cells. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.cells;

import org.jspecify.annotations.NullMarked;
