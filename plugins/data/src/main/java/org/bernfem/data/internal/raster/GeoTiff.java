package org.bernfem.data.internal.raster;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.DataSource;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.plugin.Setting;
import org.bernfem.data.internal.grid.Blocks;
import org.bernfem.data.internal.grid.DataFiles;
import org.bernfem.data.internal.grid.NoData;
import org.bernfem.data.internal.grid.Numbers;
import org.bernfem.data.internal.grid.Pixels;
import org.bernfem.data.internal.grid.Window;

/** A band of a GeoTIFF file whose rows run east and west. */
public final class GeoTiff implements DataSource {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int GEO_KEYS = 34735;
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NO_DATA = 42113;

  /**
   * The key that says whether coordinates are those of a pixel's corner, and its value if they are
   * the centre's.
   */
  private static final int RASTER_TYPE = 1025;

  private static final int PIXEL_IS_POINT = 2;

  record Settings(
      @Setting(help = "The .tif file.") Path file,
      @Setting(help = "The band, counted from 1. It is needed if there are several.", atLeast = 1)
          Optional<Integer> band,
      @Setting(help = NoData.RASTER_HELP, byDefault = "[]") List<Double> noData) {}

  private final Expr formula;

  GeoTiff(Settings settings, Extent extent) {
    formula = DataFiles.read(settings.file(), () -> read(settings, extent));
  }

  @Override
  public Expr formula() {
    return formula;
  }

  private static Expr read(Settings settings, Extent extent) throws IOException {
    try (ImageInputStream stream = new FileImageInputStream(settings.file().toFile())) {
      List<TiffTags> images = TiffTags.all(stream);
      TiffTags tags = images.get(0);
      int bands = tags.bands() - (tags.hasAlpha() ? 1 : 0);
      if (settings.band().map(band -> band > tags.bands()).orElse(bands > 1)) {
        throw new InputException("has %s bands; choose one with 'band'".formatted(bands));
      }
      List<Pixels> axes = axes(tags);
      int band = settings.band().orElse(1) - 1;
      TiffTiles tiles = new TiffTiles(stream, tags, band);
      Window window = new Window(axes.get(0), axes.get(1), 1, extent);
      try (TiffMask mask = new TiffMask(settings.file(), tags)) {
        mask.find(stream, images, band);
        copy(tiles, mask, unpacking(tags, band, new NoData(settings.noData())), window);
      }
      return window.formula(String.valueOf(settings.file().getFileName()));
    }
  }

  private static List<Pixels> axes(TiffTags tags) {
    double[] matrix = tags.numbers(TRANSFORMATION);
    double[] scale = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINTS);
    if (matrix.length == 0 && (scale.length < 2 || tie.length != 6)) {
      throw new InputException(
          "does not say where its pixels lie; give it a place, as with gdal_translate -a_ullr");
    }
    if (matrix.length > 0 && (matrix[1] != 0 || matrix[4] != 0)) {
      throw new InputException(
          "its rows are turned against the axes; resample it, as with gdalwarp");
    }
    double[] keys = tags.numbers(GEO_KEYS);
    double toCentre =
        IntStream.range(1, keys.length / 4)
                .anyMatch(k -> keys[4 * k] == RASTER_TYPE && keys[4 * k + 3] == PIXEL_IS_POINT)
            ? 0
            : 0.5;
    return IntStream.range(0, 2)
        .mapToObj(
            axis -> {
              double step = matrix.length > 0 ? matrix[5 * axis] : (1 - 2 * axis) * scale[axis];
              double origin =
                  matrix.length > 0 ? matrix[4 * axis + 3] : tie[3 + axis] - tie[axis] * step;
              return Pixels.evenly(
                  tags.first(axis == 0 ? TIFF.TAG_IMAGE_WIDTH : TIFF.TAG_IMAGE_HEIGHT, 0),
                  origin + toCentre * step,
                  step);
            })
        .toList();
  }

  /** From a stored number to its value, which is NaN in a gap. */
  private static DoubleUnaryOperator unpacking(TiffTags tags, int band, NoData further) {
    NoData noData = further.and(Numbers.parse(tags.text(GDAL_NO_DATA).strip()));
    double scale = item(tags, band, "scale", 1);
    double offset = item(tags, band, "offset", 0);
    return stored -> noData.marks(stored) ? Double.NaN : offset + scale * stored;
  }

  private static void copy(
      TiffTiles tiles, TiffMask mask, DoubleUnaryOperator unpacking, Window window)
      throws IOException {
    Blocks rows = window.rows();
    for (Blocks columns : window.columns()) {
      for (TiffTiles.Box part :
          tiles.parts(
              new TiffTiles.Box(
                  columns.first(), rows.first(), columns.last() + 1, rows.last() + 1))) {
        TiffTiles.Values values = tiles.at(part);
        BitSet hidden = mask.within(part);
        for (int row = part.top(); row < part.bottom(); row++) {
          for (int column = part.left(); column < part.right(); column++) {
            window.put(
                0,
                row,
                column,
                hidden.get(part.index(column, row))
                    ? Double.NaN
                    : unpacking.applyAsDouble(values.at(column, row)));
          }
        }
      }
    }
  }

  private static double item(TiffTags tags, int band, String role, double otherwise) {
    Matcher item =
        Pattern.compile("sample=\"" + band + "\" role=\"" + role + "\">([^<]*)<")
            .matcher(tags.text(GDAL_METADATA));
    return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
  }
}
