package org.bernfem.outputs.internal.drawing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Round numbers along a scale. */
public final class Ticks {
  private static final int LARGEST_PLAIN_EXPONENT = 5;
  private static final int SMALLEST_PLAIN_EXPONENT = -3;

  record Tick(double value, String label) {}

  private Ticks() {}

  /** The multiples of the smallest step of 1, 2 or 5 times a power of ten that is long enough. */
  static List<Tick> within(Range range, double mostIntervals) {
    BigDecimal step = roundStep(range.high() / mostIntervals - range.low() / mostIntervals);
    // An end that misses a round number by about a pixel still gets its tick.
    Range reach = range.widened(1e-3);
    long first = BigDecimal.valueOf(reach.low()).divide(step, 0, RoundingMode.CEILING).longValue();
    long last = BigDecimal.valueOf(reach.high()).divide(step, 0, RoundingMode.FLOOR).longValue();
    BigDecimal largest = step.multiply(BigDecimal.valueOf(Math.max(-first, last)));
    List<Tick> ticks = new ArrayList<>();
    for (long multiple = first; multiple <= last; multiple++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(multiple));
      ticks.add(new Tick(value.doubleValue(), label(value, largest)));
    }
    return ticks.size() < 2 ? within(range, mostIntervals * 1.5) : ticks;
  }

  /**
   * For a range of exponents: the powers of ten, and on a short one 2 and 5 times them, or all
   * digits.
   */
  static List<Tick> logarithmic(Range exponents) {
    List<Integer> digits =
        exponents.length() > 2.5
            ? List.of(1)
            : exponents.length() > 0.8 ? List.of(1, 2, 5) : List.of(1, 2, 3, 4, 5, 6, 8);
    int stride = 1 + (int) (exponents.length() / 12);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(exponents.low());
        power <= exponents.high();
        power += stride) {
      for (int digit : digits) {
        double place = power + Math.log10(digit);
        if (place >= exponents.low() && place <= exponents.high()) {
          BigDecimal value = BigDecimal.valueOf(digit, -power);
          ticks.add(new Tick(place, label(value, value)));
        }
      }
    }
    return ticks;
  }

  /** A number to six digits, written like a tick's. */
  public static String label(double number) {
    BigDecimal value = BigDecimal.valueOf(number).round(new MathContext(6)).stripTrailingZeros();
    return label(value, value.abs());
  }

  private static BigDecimal roundStep(double shortest) {
    int exponent = (int) Math.floor(Math.log10(shortest));
    return IntStream.of(1, 2, 5)
        .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
        .filter(step -> step.doubleValue() >= shortest * (1 - 1e-9))
        .findFirst()
        .orElse(BigDecimal.valueOf(1, -exponent - 1));
  }

  /** A number with the power of ten that suits the largest on its scale. */
  private static String label(BigDecimal value, BigDecimal largest) {
    int exponent = largest.precision() - largest.scale() - 1;
    if (exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= LARGEST_PLAIN_EXPONENT) {
      return withMinus(value.toPlainString());
    }
    return value.signum() == 0
        ? "0"
        : withMinus(value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent);
  }

  private static String withMinus(String number) {
    return number.replace('-', '−');
  }
}
