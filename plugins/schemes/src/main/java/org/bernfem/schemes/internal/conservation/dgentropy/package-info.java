/**
 * The scheme {@code dg-entropy}: linear polynomials in a Taylor basis, with an entropy inequality
 * in each cell.
 */
@NullMarked
package org.bernfem.schemes.internal.conservation.dgentropy;

import org.jspecify.annotations.NullMarked;
