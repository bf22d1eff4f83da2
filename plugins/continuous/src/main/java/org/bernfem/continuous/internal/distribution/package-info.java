/**
 * The scheme {@code residual-distribution}. Equation numbers are those of Hajduk, Kuzmin, Kolev and
 * Abgrall, "Matrix-free subcell residual distribution for Bernstein finite elements: Low-order
 * schemes and FCT".
 */
@NullMarked
package org.bernfem.continuous.internal.distribution;

import org.jspecify.annotations.NullMarked;
