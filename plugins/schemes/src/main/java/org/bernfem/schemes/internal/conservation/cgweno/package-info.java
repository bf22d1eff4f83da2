/**
 * The scheme {@code cg-weno}: WENO stabilisation, limited by cell averages and element vectors.
 * Equation numbers are those of Kuzmin, Hajduk and Vedral.
 */
@NullMarked
package org.bernfem.schemes.internal.conservation.cgweno;

import org.jspecify.annotations.NullMarked;
