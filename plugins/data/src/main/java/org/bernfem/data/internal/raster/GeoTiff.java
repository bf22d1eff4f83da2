package org.bernfem.data.internal.raster;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.bernfem.api.InputException;
import org.bernfem.api.data.DataSource;
import org.bernfem.api.data.Extent;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.plugin.Setting;
import org.bernfem.data.internal.grid.Blocks;
import org.bernfem.data.internal.grid.DataFiles;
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

  /** About this many pixels are read at a time. */
  private static final int PIXELS_AT_ONCE = 1 << 21;

  /** No compression packs more pixels into a byte. */
  private static final double MOST_PIXELS_OF_A_BYTE = 1e5;

  record Settings(
      @Setting(help = "The .tif file.") Path file,
      @Setting(help = "The band, counted from 1. It is needed if there are several.", atLeast = 1)
          Optional<Integer> band) {}

  private final Expr formula;

  GeoTiff(Settings settings, Extent extent) {
    formula = DataFiles.read(settings.file(), () -> read(settings, extent));
  }

  @Override
  public Expr formula() {
    return formula;
  }

  private static Expr read(Settings settings, Extent extent) throws IOException {
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageInputStream stream = new FileImageInputStream(settings.file().toFile())) {
      Directory tags = ((CompoundDirectory) new TIFFReader().read(stream)).getDirectory(0);
      double bands = first(tags, TIFF.TAG_SAMPLES_PER_PIXEL, 1);
      if (settings.band().map(band -> band > bands).orElse(bands > 1)) {
        throw new InputException("has %s bands; choose one with 'band'".formatted((int) bands));
      }
      List<Pixels> axes = axes(tags);
      if ((double) axes.get(0).count() * axes.get(1).count()
          > MOST_PIXELS_OF_A_BYTE * stream.length()) {
        throw new InputException(
            "the header claims %d × %d pixels, which a file of %d bytes cannot hold"
                .formatted(axes.get(0).count(), axes.get(1).count(), stream.length()));
      }
      Window window = new Window(axes.get(0), axes.get(1), 1, extent);
      stream.seek(0);
      reader.setInput(stream);
      copy(reader, tags, settings.band().orElse(1) - 1, window);
      return window.formula(String.valueOf(settings.file().getFileName()));
    } finally {
      reader.dispose();
    }
  }

  private static List<Pixels> axes(Directory tags) {
    double[] matrix = numbers(tags, TRANSFORMATION);
    double[] scale = numbers(tags, PIXEL_SCALE);
    double[] tie = numbers(tags, TIE_POINTS);
    if (matrix.length == 0 && (scale.length < 2 || tie.length != 6)) {
      throw new InputException(
          "does not say where its pixels lie; give it a place, as with gdal_translate -a_ullr");
    }
    if (matrix.length > 0 && (matrix[1] != 0 || matrix[4] != 0)) {
      throw new InputException(
          "its rows are turned against the axes; resample it, as with gdalwarp");
    }
    double[] keys = numbers(tags, GEO_KEYS);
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
                  first(tags, axis == 0 ? TIFF.TAG_IMAGE_WIDTH : TIFF.TAG_IMAGE_HEIGHT, 0),
                  origin + toCentre * step,
                  step);
            })
        .toList();
  }

  private static void copy(ImageReader reader, Directory tags, int band, Window window)
      throws IOException {
    double noData = Numbers.parse(text(tags, GDAL_NO_DATA).strip());
    double scale = item(tags, band, "scale", 1);
    double offset = item(tags, band, "offset", 0);
    int bits = (int) first(tags, TIFF.TAG_BITS_PER_SAMPLE, 1);
    int format = (int) first(tags, TIFF.TAG_SAMPLE_FORMAT, 1);
    Blocks columns = window.columns();
    int tile = Math.max(1, (int) first(tags, TIFF.TAG_TILE_HEIGTH, 1));
    int rowsAtOnce = Math.max(1, PIXELS_AT_ONCE / columns.length() / tile) * tile;
    // The library takes a tiled image apart at the borders of its tiles only.
    int tileWidth = Math.max(1, (int) first(tags, TIFF.TAG_TILE_WIDTH, 1));
    int left = columns.first() / tileWidth * tileWidth;
    int right = Math.min(columns.pixels().count(), (columns.last() / tileWidth + 1) * tileWidth);
    Blocks rows = window.rows();
    int bottom = Math.min(rows.pixels().count(), (rows.last() / tile + 1) * tile);
    for (int top = rows.first() / tile * tile; top < bottom; top += rowsAtOnce) {
      int end = Math.min(bottom, top + rowsAtOnce);
      ImageReadParam part = reader.getDefaultReadParam();
      part.setSourceRegion(new Rectangle(left, top, right - left, end - top));
      Raster pixels = reader.readRaster(0, part);
      for (int row = Math.max(top, rows.first()); row < end && rows.holds(row); row++) {
        for (int column = columns.first(); columns.holds(column); column++) {
          double value =
              signed(pixels.getSampleDouble(column - left, row - top, band), bits, format);
          boolean isMissing =
              (format == 3 && bits == 32) ? (float) value == (float) noData : value == noData;
          window.put(0, row, column, isMissing ? Double.NaN : offset + scale * value);
        }
      }
    }
  }

  /**
   * Java's rasters have no signed bytes and no unsigned ints. The format is 1 for unsigned
   * integers, and 2 for signed ones.
   */
  private static double signed(double sample, int bits, int format) {
    double range = Math.scalb(1.0, bits);
    return format == 1 && sample < 0
        ? sample + range
        : format == 2 && sample >= range / 2 ? sample - range : sample;
  }

  private static double item(Directory tags, int band, String role, double otherwise) {
    Matcher item =
        Pattern.compile("sample=\"" + band + "\" role=\"" + role + "\">([^<]*)<")
            .matcher(text(tags, GDAL_METADATA));
    return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
  }

  private static String text(Directory tags, int tag) {
    return Optional.ofNullable(tags.getEntryById(tag)).map(Entry::getValueAsString).orElse("");
  }

  private static double[] numbers(Directory tags, int tag) {
    return Optional.ofNullable(tags.getEntryById(tag))
        .map(entry -> Numbers.flat(entry.getValue()))
        .orElse(new double[0]);
  }

  private static double first(Directory tags, int tag, double otherwise) {
    return Arrays.stream(numbers(tags, tag)).findFirst().orElse(otherwise);
  }
}
