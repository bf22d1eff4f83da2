/** The shallow water equations, with the boundaries and the flux that only they have. */
@NullMarked
package org.bernfem.equations.internal.water;

import org.jspecify.annotations.NullMarked;
