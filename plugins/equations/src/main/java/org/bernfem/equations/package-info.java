/** The equations, with the boundaries and fluxes that only one of them has. */
@NullMarked
package org.bernfem.equations;

import org.jspecify.annotations.NullMarked;
