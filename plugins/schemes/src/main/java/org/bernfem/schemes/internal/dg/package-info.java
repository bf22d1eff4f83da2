/**
 * The discontinuous Galerkin scheme with monolithic convex limiting, after Hajduk, "Improvements of
 * algebraic flux-correction schemes based on Bernstein finite elements".
 */
@NullMarked
package org.bernfem.schemes.internal.dg;

import org.jspecify.annotations.NullMarked;
