/**
 * Pair limiters, after Hajduk, "Improvements of algebraic flux-correction schemes based on
 * Bernstein finite elements". They know an equation by its abilities alone.
 */
@NullMarked
package org.bernfem.limiters;

import org.jspecify.annotations.NullMarked;
