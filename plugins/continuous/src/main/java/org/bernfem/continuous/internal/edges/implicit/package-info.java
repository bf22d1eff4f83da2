/**
 * Backward Euler steps, and the search for a steady state. Equation numbers are those of Moujaes
 * and Kuzmin.
 */
@NullMarked
package org.bernfem.continuous.internal.edges.implicit;

import org.jspecify.annotations.NullMarked;
