/**
 * Weak forms on a continuous space: their residuals, products and matrices, as compiled kernels.
 */
@NullMarked
package org.bernfem.schemes.internal.weak.shared.form;

import org.jspecify.annotations.NullMarked;
