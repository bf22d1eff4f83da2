package org.bernfem.data.internal.netcdf;

/** How a NetCDF file stores a number. */
record NumberType(int bytes, Kind kind) {
  enum Kind {
    SIGNED,
    UNSIGNED,
    FLOATING
  }

  boolean isWhole() {
    return kind != Kind.FLOATING;
  }

  /** A float is rounded. An integer of the other signedness keeps its bits. */
  double cast(double value) {
    double range = Math.scalb(1.0, Byte.SIZE * bytes);
    return switch (kind) {
      case SIGNED -> value >= range / 2 && value < range ? value - range : value;
      case UNSIGNED -> value < 0 && value >= -range / 2 ? value + range : value;
      case FLOATING -> bytes == Float.BYTES ? (float) value : value;
    };
  }

  /** What the library leaves in integers that nobody wrote. Bytes need all their values. */
  double defaultFill() {
    double range = Math.scalb(1.0, Byte.SIZE * bytes);
    if (!isWhole() || bytes == 1) {
      return Double.NaN;
    }
    return kind == Kind.SIGNED ? 1 - range / 2 : range - 1;
  }
}
