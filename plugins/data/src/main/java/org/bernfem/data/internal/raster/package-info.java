/** The readers of rasters. */
@NullMarked
package org.bernfem.data.internal.raster;

import org.jspecify.annotations.NullMarked;
