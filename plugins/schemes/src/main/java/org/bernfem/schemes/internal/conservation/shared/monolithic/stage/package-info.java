/** The limited stage: local bounds, fluxes between pairs, and their limiting. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.monolithic.stage;

import org.jspecify.annotations.NullMarked;
