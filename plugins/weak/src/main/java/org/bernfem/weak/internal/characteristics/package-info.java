/**
 * The scheme {@code characteristics}, of El-Amrani, El-Kacimi, Khouya and Seaid. Equation numbers
 * are theirs.
 */
@NullMarked
package org.bernfem.weak.internal.characteristics;

import org.jspecify.annotations.NullMarked;
