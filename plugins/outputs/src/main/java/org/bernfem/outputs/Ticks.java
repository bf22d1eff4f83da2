package org.bernfem.outputs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Round numbers along a scale. */
final class Ticks {
  private static final double LARGEST_PLAIN = 1e6;
  private static final double SMALLEST_PLAIN = 1e-3;

  record Tick(double value, String label) {}

  private Ticks() {}

  /** The multiples of the smallest step of 1, 2 or 5 times a power of ten that is long enough. */
  static List<Tick> within(Range range, double mostIntervals) {
    BigDecimal step = roundStep(range.high() / mostIntervals - range.low() / mostIntervals);
    // An end that misses a round number by round-off still gets its tick.
    Range reach = range.widened(1e-6);
    long first = BigDecimal.valueOf(reach.low()).divide(step, 0, RoundingMode.CEILING).longValue();
    long last = BigDecimal.valueOf(reach.high()).divide(step, 0, RoundingMode.FLOOR).longValue();
    double magnitude = Math.max(-range.low(), range.high());
    boolean isPlain = magnitude >= SMALLEST_PLAIN && magnitude < LARGEST_PLAIN;
    List<Tick> ticks = new ArrayList<>();
    for (long multiple = first; multiple <= last; multiple++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(multiple));
      ticks.add(
          new Tick(
              value.doubleValue(), withMinus(isPlain ? value.toPlainString() : scientific(value))));
    }
    return ticks.size() < 2 ? within(range, mostIntervals * 1.5) : ticks;
  }

  /** A number to six digits, written like a tick's. */
  static String label(double number) {
    BigDecimal value = BigDecimal.valueOf(number).round(new MathContext(6)).stripTrailingZeros();
    boolean isPlain = Math.abs(number) >= SMALLEST_PLAIN && Math.abs(number) < LARGEST_PLAIN;
    return withMinus(isPlain ? value.toPlainString() : scientific(value));
  }

  private static BigDecimal roundStep(double shortest) {
    int exponent = (int) Math.floor(Math.log10(shortest));
    return IntStream.of(1, 2, 5)
        .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
        .filter(step -> step.doubleValue() >= shortest * (1 - 1e-9))
        .findFirst()
        .orElse(BigDecimal.valueOf(1, -exponent - 1));
  }

  private static String scientific(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int exponent = value.precision() - value.scale() - 1;
    return value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static String withMinus(String number) {
    return number.replace('-', '−');
  }
}
