package org.bernfem.data.internal.raster;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;
import org.bernfem.data.internal.grid.Numbers;

/** The tags of an image in a TIFF file. */
record TiffTags(Directory directory) {
  static List<TiffTags> all(ImageInputStream file) throws IOException {
    CompoundDirectory images = (CompoundDirectory) new TIFFReader().read(file);
    return IntStream.range(0, images.directoryCount())
        .mapToObj(k -> new TiffTags(images.getDirectory(k)))
        .toList();
  }

  int bands() {
    return (int) first(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
  }

  /** Whether the last band is one of opacity. Any other extra band is of the kind 0. */
  boolean hasAlpha() {
    double[] kinds = numbers(TIFF.TAG_EXTRA_SAMPLES);
    return kinds.length > 0 && kinds[kinds.length - 1] != 0;
  }

  String text(int tag) {
    return Optional.ofNullable(directory.getEntryById(tag)).map(Entry::getValueAsString).orElse("");
  }

  double[] numbers(int tag) {
    return Optional.ofNullable(directory.getEntryById(tag))
        .map(entry -> Numbers.flat(entry.getValue()))
        .orElse(new double[0]);
  }

  double first(int tag, double otherwise) {
    return Arrays.stream(numbers(tag)).findFirst().orElse(otherwise);
  }
}
