/**
 * The scheme {@code hp}: continuous elements with a degree for each cell. Equation numbers are
 * those of Benatia et al.
 */
@NullMarked
package org.bernfem.weak.internal.hp;

import org.jspecify.annotations.NullMarked;
