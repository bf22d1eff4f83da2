/** Equations, their optional abilities, numerical fluxes and boundary conditions. */
@NullMarked
package org.bernfem.api.equation;

import org.jspecify.annotations.NullMarked;
