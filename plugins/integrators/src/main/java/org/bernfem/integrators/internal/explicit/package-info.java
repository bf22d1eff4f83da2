/** Explicit Runge-Kutta methods. */
@NullMarked
package org.bernfem.integrators.internal.explicit;

import org.jspecify.annotations.NullMarked;
