package org.bernfem.data.internal.netcdf;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bernfem.data.internal.grid.NoData;

/**
 * Takes a variable's stored numbers to its values, by sections 2.5.1 and 8.1 of the CF conventions
 * and the attribute conventions of NetCDF.
 */
final class Packing {
  /** Values above this are the library's default fill of floats. */
  private static final double FILL = 9e36;

  private final NumberType type;
  private final double fill;
  private final NoData missing;
  private final double scale;
  private final double offset;
  private final double least;
  private final double greatest;

  /** Against the conventions, some archives give a packed variable's range as unpacked floats. */
  private final boolean isRangeUnpacked;

  /** Takes further stored numbers that mark a gap. */
  Packing(Variable variable, NoData further) {
    double[] range = variable.numbers("valid_range");
    double low = range.length == 2 ? range[0] : variable.number("valid_min", -Double.MAX_VALUE);
    double high = range.length == 2 ? range[1] : variable.number("valid_max", Double.MAX_VALUE);
    scale = variable.number("scale_factor", 1);
    offset = variable.number("add_offset", 0);
    isRangeUnpacked =
        variable.type().isWhole()
            && (scale != 1 || offset != 0)
            && Stream.of("valid_range", "valid_min", "valid_max").anyMatch(variable::isFloating);
    type = meant(variable, !isRangeUnpacked && low >= 0 && high > Byte.MAX_VALUE && high < 256);
    fill = type.cast(variable.number("_FillValue", type.defaultFill()));
    missing =
        further.and(Arrays.stream(variable.numbers("missing_value")).map(type::cast).toArray());
    // Packing rounds by half a step.
    double slack = isRangeUnpacked ? Math.abs(scale) / 2 : 0;
    boolean isAsMeant = isRangeUnpacked || (type.isWhole() && type.equals(variable.type()));
    least = isAsMeant ? low - slack : type.cast(low);
    greatest = isAsMeant ? high + slack : type.cast(high);
  }

  /** The classic formats have no unsigned integers, so an attribute or the range declares them. */
  private static NumberType meant(Variable variable, boolean hasRangeOfUnsignedByte) {
    NumberType stored = variable.type();
    String declared = variable.text("_Unsigned");
    if (!stored.isWhole()
        || (declared.isEmpty() && !(stored.bytes() == 1 && hasRangeOfUnsignedByte))) {
      return stored;
    }
    return new NumberType(
        stored.bytes(),
        declared.equalsIgnoreCase("false") ? NumberType.Kind.SIGNED : NumberType.Kind.UNSIGNED);
  }

  /** NaN where it is missing or outside the valid range. */
  double value(double stored) {
    double value = coordinate(stored);
    double checked = isRangeUnpacked ? value : type.cast(stored);
    return checked < least || checked > greatest ? Double.NaN : value;
  }

  /** The valid range of a coordinate is ignored, since tools that shift it leave that as it was. */
  double coordinate(double stored) {
    double number = type.cast(stored);
    return number == fill || missing.marks(number) || number > FILL
        ? Double.NaN
        : offset + scale * number;
  }
}
