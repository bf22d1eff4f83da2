/**
 * The scheme {@code enriched}: linear continuous elements plus a constant in each cell, both
 * limited. Equation and section numbers are those of Kuzmin, Lee and Yang.
 */
@NullMarked
package org.bernfem.continuous.internal.enriched;

import org.jspecify.annotations.NullMarked;
