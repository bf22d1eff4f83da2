/** From formulas to coefficients. */
@NullMarked
package org.bernfem.space.internal.projection;

import org.jspecify.annotations.NullMarked;
