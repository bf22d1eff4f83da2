/** Kuzmin's entropy-stable DG scheme with linear polynomials on any cell. */
@NullMarked
package org.bernfem.schemes.internal.taylor;

import org.jspecify.annotations.NullMarked;
