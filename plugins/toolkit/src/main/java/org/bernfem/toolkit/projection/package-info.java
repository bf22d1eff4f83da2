/** From formulas to coefficients. */
@NullMarked
package org.bernfem.toolkit.projection;

import org.jspecify.annotations.NullMarked;
