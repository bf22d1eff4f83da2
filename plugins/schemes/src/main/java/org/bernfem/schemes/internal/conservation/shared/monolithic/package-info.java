/**
 * The operator of {@code dg} and {@code cg}: monolithic convex limiting on subcells, after Hajduk,
 * "Improvements of algebraic flux-correction schemes based on Bernstein finite elements".
 */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.monolithic;

import org.jspecify.annotations.NullMarked;
