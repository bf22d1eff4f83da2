/** The averages of cells, the fluxes between them, and their limiting. */
@NullMarked
package org.bernfem.continuous.internal.averages;

import org.jspecify.annotations.NullMarked;
