/** Runge-Kutta methods from a user's Butcher tableau. */
@NullMarked
package org.bernfem.integrators.internal.tableau;

import org.jspecify.annotations.NullMarked;
