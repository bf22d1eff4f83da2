/** Numerical fluxes, which know an equation only by its abilities. */
@NullMarked
package org.bernfem.fluxes;

import org.jspecify.annotations.NullMarked;
