/**
 * Residual distribution and flux-corrected transport on discontinuous elements. Equation numbers
 * are those of Hajduk, Kuzmin, Kolev and Abgrall, "Matrix-free subcell residual distribution for
 * Bernstein finite elements: Low-order schemes and FCT".
 */
@NullMarked
package org.bernfem.schemes.internal.distribution;

import org.jspecify.annotations.NullMarked;
