package org.bernfem.reproduce;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.jspecify.annotations.Nullable;

/**
 * A quantity and what it should be. All numbers are formulas, kept as text so that they print with
 * the digits that were published.
 *
 * @param value a formula in the measured quantities
 * @param percent a relative tolerance around {@code expected}, as {@code within} is an absolute one
 * @param shownBecause why the value cannot be judged, as with a time or a round-off error
 */
record Check(
    String name,
    String value,
    Source source,
    @Nullable String expected,
    @Nullable String percent,
    @Nullable String within,
    @Nullable String atLeast,
    @Nullable String atMost,
    @Nullable String shownBecause) {

  /** Where the expectation comes from. */
  enum Source {
    @JsonProperty("published")
    PUBLISHED("published"),
    /** The paper says it in words or shows it in a plot; the threshold is this project's. */
    @JsonProperty("claim")
    CLAIM("claim, our threshold"),
    @JsonProperty("independent")
    INDEPENDENT("independent computation"),
    /** An identity, a theorem or an exact solution. */
    @JsonProperty("exact")
    EXACT("exact");

    private final String label;

    Source(String label) {
      this.label = label;
    }
  }

  Check {
    Objects.requireNonNull(source, () -> name + ": no source");
    long criteria = Stream.of(percent, within, shownBecause).filter(Objects::nonNull).count();
    boolean isRange = atLeast != null || atMost != null;
    if (expected == null ? !isRange || criteria != 0 : isRange || criteria != 1) {
      throw new IllegalArgumentException(
          name
              + ": give at_least or at_most, or else expected with one of percent, within and shown_because");
    }
  }

  List<String> texts() {
    return Stream.of(name, value, expected, percent, within, atLeast, atMost)
        .filter(Objects::nonNull)
        .toList();
  }

  Check map(UnaryOperator<String> change) {
    return new Check(
        change.apply(name),
        change.apply(value),
        source,
        changed(expected, change),
        changed(percent, change),
        changed(within, change),
        changed(atLeast, change),
        changed(atMost, change),
        shownBecause);
  }

  private static @Nullable String changed(@Nullable String text, UnaryOperator<String> change) {
    return text == null ? null : change.apply(text);
  }

  Finding judge(Map<String, Double> quantities, List<KnownMisses> known) {
    double ours = evaluate(value, quantities);
    if (shownBecause != null) {
      return finding(ours, Finding.Verdict.SHOWN, shownBecause);
    }
    if (shortfall(ours) <= 0) {
      return finding(ours, Finding.Verdict.PASS, "");
    }

    for (KnownMisses misses : known) {
      Double recorded = misses.values().get(name);
      if (recorded != null) {
        return shortfall(ours) <= shortfall(recorded) + KnownMisses.ROUNDING * Math.abs(recorded)
            ? finding(ours, Finding.Verdict.KNOWN_MISS, misses.because())
            : finding(ours, Finding.Verdict.MISS, "worse than the known miss of " + recorded);
      }
    }
    return finding(ours, Finding.Verdict.MISS, "");
  }

  /** The finding when there is no value, because a computation failed. */
  Finding failed(String cause, List<KnownMisses> known) {
    return known.stream()
        .filter(misses -> misses.failures().contains(name))
        .findFirst()
        .map(misses -> finding(Double.NaN, Finding.Verdict.KNOWN_MISS, misses.because()))
        .orElse(finding(Double.NaN, Finding.Verdict.MISS, cause));
  }

  /** How far a value lies outside the accepted ones, or a NaN. */
  private double shortfall(double ours) {
    if (expected == null) {
      return Math.max(
          atLeast == null ? 0 : number(atLeast) - ours, atMost == null ? 0 : ours - number(atMost));
    }
    double tolerance =
        percent != null
            ? Math.abs(number(expected)) * number(percent) / 100
            : number(Objects.requireNonNull(within));
    return Math.abs(ours - number(expected)) - tolerance;
  }

  private Finding finding(double ours, Finding.Verdict verdict, String remark) {
    String tolerance = percent != null ? percent + "%" : Objects.requireNonNullElse(within, "");
    return new Finding(name, expectation(), ours, tolerance, source.label, verdict, remark);
  }

  private String expectation() {
    if (expected != null) {
      return expected;
    }
    if (atLeast != null && atMost != null) {
      return atLeast + " to " + atMost;
    }
    return atLeast != null ? ">= " + atLeast : "<= " + atMost;
  }

  private double number(String formula) {
    return evaluate(formula, Map.of());
  }

  private double evaluate(String formula, Map<String, Double> quantities) {
    List<String> names = List.copyOf(quantities.keySet());
    Expr graph = Formula.parse(formula, name).expression(names);
    return new Evaluator(names, Vec.of(graph))
        .at(names.stream().mapToDouble(quantities::get).toArray())[0];
  }
}
