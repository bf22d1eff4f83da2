/**
 * Weak forms on a continuous space: their residuals, products and matrices, as compiled kernels.
 */
@NullMarked
package org.bernfem.weak.internal.form;

import org.jspecify.annotations.NullMarked;
