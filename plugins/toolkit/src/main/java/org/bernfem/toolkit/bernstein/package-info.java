/**
 * Bernstein polynomials on simplices of any dimension, and the fast algorithms on them. Equations
 * cited as Kirby's are those of "Efficient discontinuous Galerkin finite element methods via
 * Bernstein polynomials".
 *
 * <p>The unit simplex has the origin and the unit points of the axes for its vertices, and all
 * coefficients are numbered as in {@link org.bernfem.toolkit.bernstein.SimplexBasis}. No method
 * keeps or changes an array that it is given, and arrays that it returns belong to the caller.
 * Objects are safe to share between threads, except the solvers of {@link
 * org.bernfem.toolkit.bernstein.MassSolvers}. A negative degree, or an array of the wrong length,
 * is an {@code IllegalArgumentException}.
 */
@NullMarked
package org.bernfem.toolkit.bernstein;

import org.jspecify.annotations.NullMarked;
