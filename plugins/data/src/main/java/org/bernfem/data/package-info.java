/** Rasters, scattered points and time series from files, as formulas. */
@NullMarked
package org.bernfem.data;

import org.jspecify.annotations.NullMarked;
