/** Boundary conditions for conservation laws. */
@NullMarked
package org.bernfem.boundaries;

import org.jspecify.annotations.NullMarked;
