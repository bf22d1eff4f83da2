package org.bernfem.data.internal.raster;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.bernfem.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The pixels that an image hides: those with a zero in its transparency mask, in its alpha band, or
 * in the mask that GDAL puts beside it.
 */
final class TiffMask implements Closeable {
  /** The bits of an image's kind, by TIFF 6.0: an overview, and a mask. */
  private static final int REDUCED = 1;

  private static final int MASK = 4;

  private final TiffTags image;
  private final List<TiffTiles> layers = new ArrayList<>();
  private final @Nullable ImageInputStream beside;

  TiffMask(Path file, TiffTags image) throws IOException {
    this.image = image;
    Path own = file.resolveSibling(file.getFileName() + ".msk");
    beside = Files.isRegularFile(own) ? new FileImageInputStream(own.toFile()) : null;
  }

  /** Finds what hides a band, given the file's images. */
  void find(ImageInputStream file, List<TiffTags> images, int band) throws IOException {
    images.stream()
        .skip(1)
        .takeWhile(own -> (kind(own) & (REDUCED | MASK)) != 0)
        .filter(own -> (kind(own) & REDUCED) == 0)
        .forEach(own -> add(file, own, 0));
    if (image.hasAlpha() && band < image.bands() - 1) {
      add(file, image, image.bands() - 1);
    }
    if (beside != null) {
      TiffTags tags = TiffTags.all(beside).get(0);
      add(beside, tags, Math.min(band, tags.bands() - 1));
    }
  }

  private static int kind(TiffTags tags) {
    return (int) tags.first(TIFF.TAG_SUBFILE_TYPE, 0);
  }

  private void add(ImageInputStream file, TiffTags tags, int band) {
    if (IntStream.of(TIFF.TAG_IMAGE_WIDTH, TIFF.TAG_IMAGE_HEIGHT)
        .anyMatch(side -> tags.first(side, 0) != image.first(side, 0))) {
      throw new InputException("its mask has another size than its image");
    }
    layers.add(new TiffTiles(file, tags, band));
  }

  /** The hidden pixels of a box, row by row. */
  BitSet within(TiffTiles.Box box) throws IOException {
    BitSet hidden = new BitSet();
    for (TiffTiles layer : layers) {
      for (TiffTiles.Box part : layer.parts(box)) {
        TiffTiles.Values values = layer.at(part);
        for (int row = part.top(); row < part.bottom(); row++) {
          for (int column = part.left(); column < part.right(); column++) {
            if (!(values.at(column, row) > 0)) {
              hidden.set(box.index(column, row));
            }
          }
        }
      }
    }
    return hidden;
  }

  @Override
  public void close() throws IOException {
    if (beside != null) {
      beside.close();
    }
  }
}
