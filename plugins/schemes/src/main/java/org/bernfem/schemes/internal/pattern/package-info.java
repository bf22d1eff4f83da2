/**
 * Linear steady problems on spaces whose functions are short sums of Bernstein polynomials. One
 * process holds them.
 */
@NullMarked
package org.bernfem.schemes.internal.pattern;

import org.jspecify.annotations.NullMarked;
