/** Pointwise code as expression graphs, from which kernels and exact derivatives come. */
@NullMarked
package org.bernfem.api.formula;

import org.jspecify.annotations.NullMarked;
