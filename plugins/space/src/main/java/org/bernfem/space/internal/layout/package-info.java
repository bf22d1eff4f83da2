/** Discontinuous fields stored in batches of cells, one cell in each vector lane. */
@NullMarked
package org.bernfem.space.internal.layout;

import org.jspecify.annotations.NullMarked;
