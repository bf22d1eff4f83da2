/**
 * The scheme {@code dg-entropy}: linear polynomials in a Taylor basis, with an entropy inequality
 * in each cell. Equation numbers are those of Kuzmin, "Entropy stabilization and
 * property-preserving limiters for discontinuous Galerkin discretizations of nonlinear hyperbolic
 * equations".
 */
@NullMarked
package org.bernfem.continuous.internal.dgentropy;

import org.jspecify.annotations.NullMarked;
