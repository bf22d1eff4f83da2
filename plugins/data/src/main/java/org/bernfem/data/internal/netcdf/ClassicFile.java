package org.bernfem.data.internal.netcdf;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.bernfem.api.InputException;

/** The variables of a file in NetCDF's classic formats CDF-1, CDF-2 and CDF-5. */
final class ClassicFile {
  /**
   * The bytes of each type: byte, char, short, int, float, double, and CDF-5's unsigned and long
   * integers.
   */
  private static final List<Integer> SIZES = List.of(0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8);

  private static final int CHAR = 2;

  private final FileChannel file;
  private final DataInputStream header;
  private final int version;

  /** The bytes of one record of all variables that have records. */
  private long recordBytes;

  ClassicFile(FileChannel file) throws IOException {
    this.file = file;
    header = new DataInputStream(new BufferedInputStream(Channels.newInputStream(file)));
    version = header.readInt() & 0xFF;
  }

  List<Variable> variables() throws IOException {
    int records = count();
    List<String> names = new ArrayList<>();
    List<Integer> lengths = new ArrayList<>();
    for (int left = listLength(); left > 0; left--) {
      names.add(name());
      lengths.add(count());
    }
    attributes();
    List<Variable> variables = new ArrayList<>();
    List<Long> recordParts = new ArrayList<>();
    for (int left = listLength(); left > 0; left--) {
      String name = name();
      List<Integer> dimensions = new ArrayList<>();
      for (int rank = count(); rank > 0; rank--) {
        dimensions.add(count());
      }
      Map<String, Object> attributes = attributes();
      int type = header.readInt();
      header.skipNBytes(version == 5 ? Long.BYTES : Integer.BYTES);
      long begin = version == 1 ? Integer.toUnsignedLong(header.readInt()) : header.readLong();
      boolean hasRecords = !dimensions.isEmpty() && lengths.get(dimensions.get(0)) == 0;
      List<Integer> shape =
          dimensions.stream()
              .map(own -> lengths.get(own) == 0 ? records : lengths.get(own))
              .toList();
      if (shape.stream().mapToDouble(own -> own).reduce(SIZES.get(type), (a, b) -> a * b)
          > file.size()) {
        throw new InputException(
            "the header gives '%s' the shape %s, which a file of %d bytes cannot hold"
                .formatted(name, shape, file.size()));
      }
      if (hasRecords) {
        recordParts.add(
            shape.stream().skip(1).mapToLong(own -> own).reduce(SIZES.get(type), (a, b) -> a * b));
      }
      if (type != CHAR) {
        variables.add(
            new Variable(
                name,
                numberType(type),
                dimensions.stream().map(names::get).toList(),
                shape,
                attributes,
                (starts, counts) -> slab(begin, type, shape, hasRecords, starts, counts)));
      }
    }
    // A lone variable's records are not padded.
    recordBytes =
        recordParts.stream()
            .mapToLong(bytes -> recordParts.size() == 1 ? bytes : (bytes + 3) / 4 * 4)
            .sum();
    return variables;
  }

  private double[] slab(
      long begin, int type, List<Integer> shape, boolean hasRecords, int[] starts, int[] counts)
      throws IOException {
    double[] values = new double[Arrays.stream(counts).reduce(1, Math::multiplyExact)];
    int last = counts.length - 1;
    int run = last < 0 || (hasRecords && last == 0) ? 1 : counts[last];
    ByteBuffer bytes = ByteBuffer.allocate(run * SIZES.get(type));
    for (int done = 0; done < values.length; done += run) {
      long position = begin;
      long stride = SIZES.get(type);
      for (int axis = last, rest = done;
          axis >= 0;
          rest /= counts[axis], stride *= shape.get(axis), axis--) {
        position +=
            (starts[axis] + rest % counts[axis]) * (axis == 0 && hasRecords ? recordBytes : stride);
      }
      bytes.clear();
      while (bytes.hasRemaining()) {
        if (file.read(bytes, position + bytes.position()) < 0) {
          throw new InputException("the file ends before its data do");
        }
      }
      bytes.flip();
      for (int k = 0; k < run; k++) {
        values[done + k] = value(bytes, type);
      }
    }
    return values;
  }

  private static NumberType numberType(int type) {
    return new NumberType(
        SIZES.get(type),
        switch (type) {
          case 5, 6 -> NumberType.Kind.FLOATING;
          case 7, 8, 9, 11 -> NumberType.Kind.UNSIGNED;
          default -> NumberType.Kind.SIGNED;
        });
  }

  private static double value(ByteBuffer bytes, int type) {
    return switch (type) {
      case 1 -> bytes.get();
      case 3 -> bytes.getShort();
      case 4 -> bytes.getInt();
      case 5 -> bytes.getFloat();
      case 6 -> bytes.getDouble();
      case 7 -> Byte.toUnsignedInt(bytes.get());
      case 8 -> bytes.getChar();
      case 9 -> (double) Integer.toUnsignedLong(bytes.getInt());
      default -> (double) bytes.getLong();
    };
  }

  private Map<String, Object> attributes() throws IOException {
    Map<String, Object> attributes = new HashMap<>();
    for (int left = listLength(); left > 0; left--) {
      String name = name();
      int type = header.readInt();
      int count = count();
      ByteBuffer bytes = ByteBuffer.wrap(padded((long) count * SIZES.get(type)));
      attributes.put(
          name,
          type == CHAR
              ? new String(bytes.array(), StandardCharsets.UTF_8).replace("\0", "")
              : new Variable.Numeric(
                  numberType(type),
                  DoubleStream.generate(() -> value(bytes, type)).limit(count).boxed().toList()));
    }
    return attributes;
  }

  private int listLength() throws IOException {
    header.skipNBytes(Integer.BYTES);
    return count();
  }

  private String name() throws IOException {
    return new String(padded(count()), StandardCharsets.UTF_8);
  }

  private byte[] padded(long length) throws IOException {
    byte[] bytes = header.readNBytes(Math.toIntExact(length));
    header.skipNBytes(-length & 3);
    return bytes;
  }

  /** Nothing that a header counts is smaller than a byte. */
  private int count() throws IOException {
    long count = version == 5 ? header.readLong() : header.readInt();
    if (count < 0 || count > Math.min(Integer.MAX_VALUE, file.size())) {
      throw new InputException(
          "the header claims a count of %d, which a file of %d bytes cannot hold"
              .formatted(count, file.size()));
    }
    return (int) count;
  }
}
