/**
 * The scheme {@code dg}, whose operator also serves {@code cg}: monolithic convex limiting on
 * subcells, after Hajduk, "Improvements of algebraic flux-correction schemes based on Bernstein
 * finite elements". Read {@code term}, {@code rate}, {@code pairs} and {@code stage} in that order.
 */
@NullMarked
package org.bernfem.dg.internal;

import org.jspecify.annotations.NullMarked;
