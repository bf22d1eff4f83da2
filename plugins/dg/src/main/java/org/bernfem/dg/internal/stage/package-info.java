/** The limited stage: local bounds, fluxes between pairs, and their limiting. */
@NullMarked
package org.bernfem.dg.internal.stage;

import org.jspecify.annotations.NullMarked;
