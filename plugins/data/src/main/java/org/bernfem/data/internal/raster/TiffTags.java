package org.bernfem.data.internal.raster;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import java.util.Arrays;
import java.util.Optional;
import org.bernfem.data.internal.grid.Numbers;

/** The tags of a TIFF file's first image. */
record TiffTags(Directory directory) {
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
