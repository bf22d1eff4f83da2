package org.bernfem.data.internal.netcdf;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * An array in a NetCDF file.
 *
 * @param attributes each a text, or an array of doubles
 */
record Variable(
    String name,
    List<String> dimensions,
    List<Integer> shape,
    Map<String, Object> attributes,
    Slab slab) {
  /** Values above this are the library's default fill. */
  private static final double FILL = 9e36;

  /** Reads a box of stored values, with the last dimension fastest. */
  interface Slab {
    double[] read(int[] starts, int[] counts) throws IOException;
  }

  String text(String attribute) {
    return attributes.get(attribute) instanceof String text ? text.strip() : "";
  }

  private double number(String attribute, double otherwise) {
    return attributes.get(attribute) instanceof double[] numbers && numbers.length > 0
        ? numbers[0]
        : otherwise;
  }

  /** A box of values by the CF conventions: unpacked, and NaN where they are missing. */
  double[] read(int[] starts, int[] counts) throws IOException {
    double fill = number("_FillValue", Double.NaN);
    double missing = number("missing_value", Double.NaN);
    double scale = number("scale_factor", 1);
    double offset = number("add_offset", 0);
    return Arrays.stream(slab.read(starts, counts))
        .map(
            value ->
                value == fill || (float) value == (float) missing || value > FILL
                    ? Double.NaN
                    : offset + scale * value)
        .toArray();
  }

  double[] readAll() throws IOException {
    return read(new int[shape.size()], Ints.toArray(shape));
  }
}
