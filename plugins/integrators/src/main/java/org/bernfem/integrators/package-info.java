/** Explicit Runge-Kutta methods. */
@NullMarked
package org.bernfem.integrators;

import org.jspecify.annotations.NullMarked;
