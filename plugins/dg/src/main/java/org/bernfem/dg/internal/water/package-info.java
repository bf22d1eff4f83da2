/** The terms of shallow water: the slope of the bottom, and wetting and drying. */
@NullMarked
package org.bernfem.dg.internal.water;

import org.jspecify.annotations.NullMarked;
