/** Discontinuous fields stored in batches of cells, one cell in each vector lane. */
@NullMarked
package org.bernfem.toolkit.internal.space;

import org.jspecify.annotations.NullMarked;
