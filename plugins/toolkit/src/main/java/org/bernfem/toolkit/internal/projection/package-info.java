/** From formulas to coefficients. */
@NullMarked
package org.bernfem.toolkit.internal.projection;

import org.jspecify.annotations.NullMarked;
