/** The counting and the orthogonal polynomials behind the Bernstein algebra. */
@NullMarked
package org.bernfem.toolkit.internal.polynomial;

import org.jspecify.annotations.NullMarked;
