/** Judges a linear solve by its errors, and not by its residual's norm alone. */
@NullMarked
package org.bernfem.weak.internal.accuracy;

import org.jspecify.annotations.NullMarked;
