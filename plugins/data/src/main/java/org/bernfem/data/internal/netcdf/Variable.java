package org.bernfem.data.internal.netcdf;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bernfem.data.internal.grid.NoData;

/**
 * An array in a NetCDF file.
 *
 * @param attributes each a text, or a {@link Numeric}
 */
record Variable(
    String name,
    NumberType type,
    List<String> dimensions,
    List<Integer> shape,
    Map<String, Object> attributes,
    Slab slab) {
  /** An attribute that holds numbers. */
  record Numeric(NumberType type, List<Double> values) {}

  /** Reads a box of stored values, with the last dimension fastest. */
  interface Slab {
    double[] read(int[] starts, int[] counts) throws IOException;
  }

  String text(String attribute) {
    return attributes.get(attribute) instanceof String text ? text.strip() : "";
  }

  double[] numbers(String attribute) {
    return attributes.get(attribute) instanceof Numeric own
        ? Doubles.toArray(own.values())
        : new double[0];
  }

  double number(String attribute, double otherwise) {
    return Arrays.stream(numbers(attribute)).findFirst().orElse(otherwise);
  }

  boolean isFloating(String attribute) {
    return attributes.get(attribute) instanceof Numeric own && !own.type().isWhole();
  }

  /** A box of values: unpacked, and NaN where they are missing. */
  double[] read(int[] starts, int[] counts, NoData further) throws IOException {
    return Arrays.stream(slab.read(starts, counts))
        .map(new Packing(this, further)::value)
        .toArray();
  }

  double[] readAll(NoData further) throws IOException {
    return read(new int[shape.size()], Ints.toArray(shape), further);
  }

  double[] readCoordinates() throws IOException {
    return Arrays.stream(slab.read(new int[shape.size()], Ints.toArray(shape)))
        .map(new Packing(this, new NoData(List.of()))::coordinate)
        .toArray();
  }
}
