package org.bernfem.core.internal.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bernfem.api.scheme.Survey;

/** Numbers and faults as messages give them. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(7);

  /** Enough for a cell of a mesh in map coordinates. */
  private static final MathContext DIGITS_OF_COORDINATES = new MathContext(9);

  private Words() {}

  public static String number(double value) {
    return number(value, DIGITS);
  }

  private static String number(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
    boolean isModerate = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7;
    return isModerate ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  public static String point(List<Double> position) {
    return position.stream()
        .map(coordinate -> number(coordinate, DIGITS_OF_COORDINATES))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  public static String point(double... position) {
    return point(Arrays.stream(position).boxed().toList());
  }

  /** Such as "pressure is -0.1 at (0.5, 1) in cell 7". */
  public static String fault(Survey.Fault fault) {
    return fault.quantity()
        + " is "
        + number(fault.value())
        + " at "
        + point(fault.position())
        + " in cell "
        + fault.cellLabel();
  }
}
