/** Boundary conditions for conservation laws, weak forms and vector forms. */
@NullMarked
package org.bernfem.boundaries;

import org.jspecify.annotations.NullMarked;
