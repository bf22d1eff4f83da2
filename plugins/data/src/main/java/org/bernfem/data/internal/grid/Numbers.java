package org.bernfem.data.internal.grid;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads numbers as people and programs write them. */
public final class Numbers {
  private static final Set<String> MISSING =
      Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null", "-", "--", "?");

  private Numbers() {}

  /** With a decimal point or comma, and Fortran's exponent D too. Any other text gives NaN. */
  public static double parse(String text) {
    char[] letters = text.toCharArray();
    for (int k = 0; k < letters.length; k++) {
      letters[k] =
          switch (letters[k]) {
            case ',' -> '.';
            case '−' -> '-';
            case 'd', 'D', 'E' -> 'e';
            default -> letters[k];
          };
      if ((letters[k] < '0' || letters[k] > '9') && "+-.e".indexOf(letters[k]) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(new String(letters));
    } catch (NumberFormatException other) {
      return Double.NaN;
    }
  }

  /**
   * The numbers that a library gives as one, or as nested arrays of any kind; none for anything
   * else.
   */
  public static double[] flat(Object given) {
    if (given instanceof Object[] nested) {
      return Stream.of(nested).map(Numbers::flat).flatMapToDouble(Arrays::stream).toArray();
    }
    if (given.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(given))
          .mapToDouble(k -> Array.getDouble(given, k))
          .toArray();
    }
    return given instanceof Number number ? new double[] {number.doubleValue()} : new double[0];
  }

  /** Whether a text says that there is no value. */
  public static boolean isMissing(String text) {
    return MISSING.contains(text.toLowerCase(Locale.ROOT));
  }
}
