/**
 * The scheme {@code cg-weno}: WENO stabilisation, limited by cell averages and element vectors.
 * Equation numbers are those of Kuzmin, Hajduk and Vedral.
 */
@NullMarked
package org.bernfem.continuous.internal.weno;

import org.jspecify.annotations.NullMarked;
