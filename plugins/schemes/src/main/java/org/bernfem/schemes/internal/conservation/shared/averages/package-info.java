/** The averages of cells, the fluxes between them, and their limiting. */
@NullMarked
package org.bernfem.schemes.internal.conservation.shared.averages;

import org.jspecify.annotations.NullMarked;
