package org.bernfem.data.internal.raster;

import com.google.common.math.IntMath;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.bernfem.api.InputException;

/**
 * The tiles or strips of one band. The library decodes each as an image of its own, since it
 * misreads parts of a tiled image, and bands that are stored apart.
 */
final class TiffTiles {
  /** None, LZW, the two numbers of deflate, and PackBits. */
  private static final Set<Integer> COMPRESSIONS = Set.of(1, 5, 8, 32946, 32773);

  /** The bytes before a lone tile's own: a header, and a directory of up to twelve tags. */
  private static final int HEAD = 160;

  /** No compression packs more pixels into a byte. */
  private static final double MOST_PIXELS_OF_A_BYTE = 1e4;

  private final ImageInputStream file;
  private final TiffTags tags;
  private final boolean isTiled;
  private final int width;
  private final int height;
  private final int imageHeight;
  private final int across;
  private final int firstTile;
  private final int samples;
  private final int sample;
  private final double[] offsets;
  private final double[] lengths;

  /** One tile of a mask may serve many of its image. */
  private int latestTile = -1;

  private Values latest = (column, row) -> Double.NaN;

  /** Those of a tile, by the image's column and row. */
  interface Values {
    double at(int column, int row);
  }

  /** Takes a band that is counted from 0. */
  TiffTiles(ImageInputStream file, TiffTags tags, int band) {
    this.file = file;
    this.tags = tags;
    int compression = (int) tags.first(TIFF.TAG_COMPRESSION, 1);
    if (!COMPRESSIONS.contains(compression)) {
      throw new InputException(
          "its compression %d is none of deflate, LZW and PackBits; convert it, as with gdal_translate -co COMPRESS=DEFLATE"
              .formatted(compression));
    }
    int imageWidth = (int) tags.first(TIFF.TAG_IMAGE_WIDTH, 0);
    imageHeight = (int) tags.first(TIFF.TAG_IMAGE_HEIGHT, 0);
    isTiled = tags.numbers(TIFF.TAG_TILE_WIDTH).length > 0;
    width = (int) tags.first(TIFF.TAG_TILE_WIDTH, imageWidth);
    height =
        (int)
            (isTiled
                ? tags.first(TIFF.TAG_TILE_HEIGTH, 0)
                : Math.min(imageHeight, tags.first(TIFF.TAG_ROWS_PER_STRIP, imageHeight)));
    across = IntMath.divide(imageWidth, width, RoundingMode.CEILING);
    offsets = tags.numbers(isTiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    lengths = tags.numbers(isTiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    long count = (long) across * IntMath.divide(imageHeight, height, RoundingMode.CEILING);
    if (count > offsets.length) {
      throw new InputException(
          "the header claims %d × %d pixels, which its %d tiles cannot hold"
              .formatted(imageWidth, imageHeight, offsets.length));
    }
    boolean areApart = tags.first(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2;
    firstTile = areApart ? band * (int) count : 0;
    samples = areApart ? 1 : (int) tags.first(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    sample = areApart ? 0 : band;
  }

  /** Some columns and rows, without those at the right and the bottom. */
  record Box(int left, int top, int right, int bottom) {
    int index(int column, int row) {
      return (row - top) * (right - left) + column - left;
    }
  }

  /** The parts of a box that lie in each tile. */
  List<Box> parts(Box box) {
    List<Box> parts = new ArrayList<>();
    for (int top = box.top() / height * height; top < box.bottom(); top += height) {
      for (int left = box.left() / width * width; left < box.right(); left += width) {
        parts.add(
            new Box(
                Math.max(left, box.left()),
                Math.max(top, box.top()),
                Math.min(left + width, box.right()),
                Math.min(top + height, box.bottom())));
      }
    }
    return parts;
  }

  /**
   * The values of a part's tile, by column and row. They are NaN if a sparse file leaves it out.
   */
  Values at(Box part) throws IOException {
    int left = part.left() / width * width;
    int top = part.top() / height * height;
    int tile = firstTile + top / height * across + left / width;
    if (tile != latestTile) {
      latest = lengths[tile] == 0 ? (column, row) -> Double.NaN : decoded(tile, left, top);
      latestTile = tile;
    }
    return latest;
  }

  private Values decoded(int tile, int left, int top) throws IOException {
    int rows = isTiled ? height : Math.min(height, imageHeight - top);
    int bits = (int) tags.first(TIFF.TAG_BITS_PER_SAMPLE, 1);
    int format = (int) tags.first(TIFF.TAG_SAMPLE_FORMAT, 1);
    if (offsets[tile] + lengths[tile] > file.length()
        || (double) width * rows * samples > MOST_PIXELS_OF_A_BYTE * lengths[tile]) {
      throw new InputException("the header claims a tile that the file cannot hold");
    }
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageInputStream image =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(alone(tile, rows)))) {
      reader.setInput(image);
      Raster pixels = reader.readRaster(0, null);
      return (column, row) ->
          signed(pixels.getSampleDouble(column - left, row - top, sample), bits, format);
    } finally {
      reader.dispose();
    }
  }

  /** A TIFF file whose one strip is the tile. */
  private byte[] alone(int tile, int rows) throws IOException {
    int length = (int) lengths[tile];
    Map<Integer, Integer> entries =
        new TreeMap<>(
            Map.of(
                TIFF.TAG_IMAGE_WIDTH,
                width,
                TIFF.TAG_IMAGE_HEIGHT,
                rows,
                TIFF.TAG_PHOTOMETRIC_INTERPRETATION,
                1,
                TIFF.TAG_STRIP_OFFSETS,
                HEAD,
                TIFF.TAG_SAMPLES_PER_PIXEL,
                samples,
                TIFF.TAG_ROWS_PER_STRIP,
                rows,
                TIFF.TAG_STRIP_BYTE_COUNTS,
                length));
    IntStream.of(
            TIFF.TAG_BITS_PER_SAMPLE,
            TIFF.TAG_COMPRESSION,
            TIFF.TAG_PREDICTOR,
            TIFF.TAG_SAMPLE_FORMAT)
        .forEach(tag -> entries.put(tag, (int) tags.first(tag, 1)));
    ByteBuffer bytes = ByteBuffer.allocate(HEAD + length).order(file.getByteOrder());
    bytes
        .putShort((short) (file.getByteOrder().equals(ByteOrder.BIG_ENDIAN) ? 0x4D4D : 0x4949))
        .putShort((short) TIFF.TIFF_MAGIC)
        .putInt(8)
        .putShort((short) entries.size());
    entries.forEach(
        (tag, value) ->
            bytes.putShort(tag.shortValue()).putShort(TIFF.TYPE_LONG).putInt(1).putInt(value));
    file.seek((long) offsets[tile]);
    file.readFully(bytes.array(), HEAD, length);
    return bytes.array();
  }

  /**
   * Java's rasters have no signed bytes and no unsigned ints. The format is 1 for unsigned
   * integers, and 2 for signed ones.
   */
  private static double signed(double value, int bits, int format) {
    double range = Math.scalb(1.0, bits);
    return format == 1 && value < 0
        ? value + range
        : format == 2 && value >= range / 2 ? value - range : value;
  }
}
