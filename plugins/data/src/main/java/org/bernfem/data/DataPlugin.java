package org.bernfem.data;

import java.util.List;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;
import org.bernfem.data.internal.netcdf.NetcdfData;
import org.bernfem.data.internal.raster.AsciiGrid;
import org.bernfem.data.internal.raster.GeoTiff;
import org.bernfem.data.internal.table.TableData;

/** Registers the readers of data files. */
public final class DataPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    claim(registry.add("esri-ascii", AsciiGrid.class, "A raster in ESRI's ASCII format"), "asc");
    claim(registry.add("geotiff", GeoTiff.class, "A raster in a GeoTIFF file"), "tif", "tiff");
    claim(
        registry.add(
            "netcdf",
            NetcdfData.class,
            "A raster, a raster over time or a series in a NetCDF file"),
        "nc",
        "nc4");
    claim(
        registry.add("table", TableData.class, "A time series or scattered points in a text table"),
        "csv",
        "tsv",
        "txt",
        "dat",
        "xyz");
  }

  private static void claim(Registry.Entry entry, String... extensions) {
    List.of(extensions).forEach(entry::forFiles);
  }
}
