package org.bernfem.core.internal.signals;

import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Enclosure;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/** A formula of the time alone. */
final class Signal {
  private static final int FIRST_SAMPLES = 64;

  /**
   * Interval arithmetic may never settle a question, as for t - t < 0, so each search is cut off.
   */
  private static final int MOST_ENCLOSURES = 2000;

  /** How far the search for an extreme may fall short, as a share of the range. */
  private static final double SHORTFALL = 0.1;

  /** No run could follow data that change by this share of their range in that share of the run. */
  private static final double NOISE = 1e-2;

  private static final double INSTANT = 1e-12;

  private static final int INSTANTS = 16;

  private final Compiled formula;
  private final double[] place;
  private int enclosuresLeft;

  /** A formula of place and time, with its bounds between two times if those can be found. */
  record Compiled(Evaluator value, Optional<Evaluator> bounds) {
    private static final String UNTIL = "(until)";

    static Compiled of(Expr formula) {
      Evaluator value = new Evaluator(Place.SYMBOLS, Vec.of(formula));
      try {
        Enclosure range = Enclosure.of(formula, "t", Expr.symbol("t"), Expr.symbol(UNTIL));
        List<String> inputs = Stream.concat(Place.SYMBOLS.stream(), Stream.of(UNTIL)).toList();
        return new Compiled(
            value, Optional.of(new Evaluator(inputs, Vec.of(range.lower(), range.upper()))));
      } catch (InputException callsJava) {
        return new Compiled(value, Optional.empty());
      }
    }
  }

  /** A value, and when it is taken. */
  record Sample(double time, double value) {}

  private record Span(double from, double to, double bound) {}

  Signal(Compiled formula, double[] position) {
    this.formula = formula;
    place = position;
  }

  double at(double time) {
    return formula.value().at(Place.numbers(place, time, 0))[0];
  }

  /**
   * Whether it changes from one instant to the next, as the round-off of terms that cancel does.
   */
  boolean isNoiseAt(Sample extreme, double duration, double range) {
    double instant = Math.max(INSTANT * duration, 16 * Math.ulp(extreme.time()));
    // A true jump has one side on which it stays.
    return IntStream.of(-1, 1)
        .allMatch(
            side ->
                IntStream.rangeClosed(1, INSTANTS)
                    .anyMatch(
                        k ->
                            Math.abs(at(extreme.time() + side * k * instant) - extreme.value())
                                > NOISE * range));
  }

  /** The least and greatest value, or else those at the ends once the search is cut off. */
  private double[] bounds(double from, double to) {
    if (enclosuresLeft-- <= 0 || formula.bounds().isEmpty()) {
      return new double[] {Math.min(at(from), at(to)), Math.max(at(from), at(to))};
    }
    return formula
        .bounds()
        .get()
        .at(Doubles.concat(Place.numbers(place, from, 0), new double[] {to}));
  }

  /**
   * For a formula that is constant piece by piece: when it first changes, to within a resolution.
   */
  OptionalDouble firstChange(double from, double to, double resolution) {
    enclosuresLeft = MOST_ENCLOSURES;
    return change(from, to, resolution);
  }

  private OptionalDouble change(double from, double to, double resolution) {
    double[] bounds = bounds(from, to);
    if (bounds[0] == bounds[1] || (enclosuresLeft < 0 && Double.isNaN(bounds[0]))) {
      return OptionalDouble.empty();
    }
    if (to - from <= resolution) {
      return Math.abs(at(from) - at(to)) > 0 ? OptionalDouble.of(to) : OptionalDouble.empty();
    }
    double middle = (from + to) / 2;
    OptionalDouble earlier = change(from, middle, resolution);
    return earlier.isPresent() ? earlier : change(middle, to, resolution);
  }

  /** Whether it leaves a range, however briefly. */
  boolean leaves(double lowest, double highest, double from, double to) {
    enclosuresLeft = MOST_ENCLOSURES;
    Deque<Span> open = new ArrayDeque<>(List.of(new Span(from, to, 0)));
    while (!open.isEmpty() && enclosuresLeft > 0) {
      Span span = open.remove();
      double middle = (span.from() + span.to()) / 2;
      if (at(middle) < lowest || at(middle) > highest) {
        return true;
      }
      double[] bounds = bounds(span.from(), span.to());
      if (!(bounds[0] >= lowest && bounds[1] <= highest)) {
        open.add(new Span(span.from(), middle, 0));
        open.add(new Span(middle, span.to(), 0));
      }
    }
    return false;
  }

  /** About its greatest value for the sign 1, and its least for -1, by branch and bound. */
  Sample extreme(int sign, double from, double to) {
    enclosuresLeft = MOST_ENCLOSURES / 4;
    Comparator<Sample> order = Comparator.comparingDouble(sample -> sign * sample.value());
    List<Sample> samples =
        IntStream.rangeClosed(0, FIRST_SAMPLES)
            .mapToObj(k -> sample(from + (to - from) * k / FIRST_SAMPLES))
            .filter(sample -> Double.isFinite(sample.value()))
            .toList();
    Sample best = samples.stream().max(order).orElse(new Sample(from, 0));
    double opposite = samples.stream().min(order).orElse(best).value();
    Queue<Span> open = new PriorityQueue<>(Comparator.comparingDouble(span -> -span.bound()));
    open.add(span(sign, from, to));
    while (enclosuresLeft > 0
        && open.element().bound() > sign * (best.value() + SHORTFALL * (best.value() - opposite))) {
      Span span = open.remove();
      Sample middle = sample((span.from() + span.to()) / 2);
      best = Double.isFinite(middle.value()) && order.compare(middle, best) > 0 ? middle : best;
      open.add(span(sign, span.from(), middle.time()));
      open.add(span(sign, middle.time(), span.to()));
    }
    return best;
  }

  private Sample sample(double time) {
    return new Sample(time, at(time));
  }

  private Span span(int sign, double from, double to) {
    return new Span(from, to, sign * bounds(from, to)[sign > 0 ? 1 : 0]);
  }
}
