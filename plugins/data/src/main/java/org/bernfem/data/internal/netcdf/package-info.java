/** The readers of NetCDF. */
@NullMarked
package org.bernfem.data.internal.netcdf;

import org.jspecify.annotations.NullMarked;
