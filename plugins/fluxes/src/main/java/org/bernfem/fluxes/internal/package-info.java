/** The numerical fluxes that fit more than one law. */
@NullMarked
package org.bernfem.fluxes.internal;

import org.jspecify.annotations.NullMarked;
