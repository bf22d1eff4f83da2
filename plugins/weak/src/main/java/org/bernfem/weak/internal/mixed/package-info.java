/**
 * Linear steady problems on mixed spaces whose functions are short sums of Bernstein polynomials,
 * for {@code hcurl}, {@code hdiv} and {@code hp}. One process holds them.
 */
@NullMarked
package org.bernfem.weak.internal.mixed;

import org.jspecify.annotations.NullMarked;
