/** Sparse matrices, and linear maps as chains of them. */
@NullMarked
package org.bernfem.api.linear;

import org.jspecify.annotations.NullMarked;
