/** The scheme {@code characteristics}, of El-Amrani, El-Kacimi, Khouya and Seaid. */
@NullMarked
package org.bernfem.schemes.internal.weak.characteristics;

import org.jspecify.annotations.NullMarked;
