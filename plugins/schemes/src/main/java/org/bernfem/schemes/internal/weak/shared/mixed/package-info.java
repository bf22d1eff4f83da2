/**
 * Linear steady problems on mixed spaces whose functions are short sums of Bernstein polynomials,
 * for {@code hcurl}, {@code hdiv} and {@code hp}. One process holds them.
 */
@NullMarked
package org.bernfem.schemes.internal.weak.shared.mixed;

import org.jspecify.annotations.NullMarked;
