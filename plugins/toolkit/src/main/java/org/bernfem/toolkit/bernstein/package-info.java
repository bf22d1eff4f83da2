/**
 * Bernstein polynomials on simplices of any dimension, after Kirby, "Efficient discontinuous
 * Galerkin finite element methods via Bernstein polynomials".
 */
@NullMarked
package org.bernfem.toolkit.bernstein;

import org.jspecify.annotations.NullMarked;
