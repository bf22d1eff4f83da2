package org.bernfem.core.internal.signals;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/** The parts of a case's formulas that depend on the time, and not on the state. */
public final class Signals {
  /** A larger formula, such as a manufactured source, is followed through its parts. */
  private static final int MOST_OPERATIONS = 120;

  /** A brief event counts from this share of a signal's range. */
  private static final double NOTABLE = 0.05;

  /** A smaller range, relative to the values, is round-off. */
  private static final double ROUND_OFF = 1e-9;

  private static final Set<Operation> JOINING =
      EnumSet.of(
          Operation.IF,
          Operation.ADD,
          Operation.SUBTRACT,
          Operation.NEGATE,
          Operation.MULTIPLY,
          Operation.DIVIDE);

  private final double start;
  private final double end;
  private final List<Signal> switches = new ArrayList<>();
  private final List<Ranged> values = new ArrayList<>();
  private final List<Double> extremeTimes = new ArrayList<>();
  private final boolean hasMovingParts;

  private record Ranged(Signal signal, double range) {}

  /**
   * What a node of a formula depends on.
   *
   * @param text tells equal formulas, unless the node is too large
   */
  private record Traits(
      boolean hasTime, boolean hasPosition, boolean hasOthers, int size, String text) {
    boolean isSignal() {
      return hasTime && !hasOthers;
    }
  }

  /**
   * Reads formulas.
   *
   * @param positions where to follow those parts that depend on the position too
   */
  public Signals(Vec formulas, double start, double end, Supplier<List<double[]>> positions) {
    this.start = start;
    this.end = end;
    Map<Expr, Traits> traits = new HashMap<>();
    Set<String> seen = new HashSet<>();
    Set<Expr> wanted = new HashSet<>(formulas.components());
    List<Expr> nodes = formulas.nodes();
    nodes.forEach(node -> traits.put(node, traitsOf(node, traits)));
    hasMovingParts = traits.values().stream().anyMatch(own -> own.isSignal() && own.hasPosition());
    for (Expr node : Lists.reverse(nodes)) {
      Traits own = Objects.requireNonNull(traits.get(node));
      boolean isSmall = own.size() <= MOST_OPERATIONS;
      // What acts on a patch may vanish at all the positions, where its factors do not.
      boolean mayHide = own.hasPosition() && JOINING.contains(node.operation());
      if (wanted.contains(node) && (mayHide || !(own.isSignal() && isSmall))) {
        wanted.addAll(node.operands());
      }
      if (own.isSignal()) {
        Supplier<List<double[]>> places =
            own.hasPosition() ? positions : () -> List.of(new double[0]);
        branchOf(node)
            .filter(branch -> !isSmall || seen.add("branch " + own.text()))
            .ifPresent(branch -> switches.addAll(atAll(branch, places.get())));
        if (wanted.contains(node) && isSmall && seen.add(own.text())) {
          addValues(atAll(node, places.get()));
        }
      }
    }
  }

  private static Traits traitsOf(Expr node, Map<Expr, Traits> known) {
    if (node.operation() == Operation.SYMBOL) {
      boolean isTime = node.name().equals("t");
      boolean isPosition = Place.SYMBOLS.subList(0, 3).contains(node.name());
      return new Traits(isTime, isPosition, !isTime && !isPosition, 0, node.name());
    }
    List<Traits> parts =
        node.operands().stream().map(own -> Objects.requireNonNull(known.get(own))).toList();
    int size = Math.min(MOST_OPERATIONS + 1, 1 + parts.stream().mapToInt(Traits::size).sum());
    return new Traits(
        parts.stream().anyMatch(Traits::hasTime),
        parts.stream().anyMatch(Traits::hasPosition),
        parts.stream().anyMatch(Traits::hasOthers),
        size,
        size > MOST_OPERATIONS ? "" : node + parts.stream().map(Traits::text).toList().toString());
  }

  /** What changes where a node jumps or has a kink. */
  private static Optional<Expr> branchOf(Expr node) {
    List<Expr> operands = node.operands();
    return switch (node.operation()) {
      case LESS, LESS_OR_EQUAL, FLOOR -> Optional.of(node);
      case ABS -> Optional.of(operands.get(0).lessThan(Expr.ZERO));
      case MIN, MAX -> Optional.of(operands.get(0).lessThan(operands.get(1)));
      default -> Optional.empty();
    };
  }

  private static List<Signal> atAll(Expr formula, List<double[]> positions) {
    if (positions.isEmpty()) {
      return List.of();
    }
    Signal.Compiled compiled = Signal.Compiled.of(formula);
    return positions.stream().map(position -> new Signal(compiled, position)).toList();
  }

  /** One formula's signals share their range, so that a far tail counts for little. */
  private void addValues(List<Signal> signals) {
    double range = 0;
    List<Double> times = List.of();
    for (Signal signal : signals) {
      Signal.Sample greatest = signal.extreme(1, start, end);
      Signal.Sample least = signal.extreme(-1, start, end);
      if (greatest.value() - least.value() > Math.max(range, ROUND_OFF * Math.abs(least.value()))
          && Stream.of(greatest, least)
              .noneMatch(
                  own -> signal.isNoiseAt(own, end - start, greatest.value() - least.value()))) {
        range = greatest.value() - least.value();
        times = List.of(greatest.time(), least.time());
      }
    }
    for (int k = 0; range > 0 && k < signals.size(); k++) {
      values.add(new Ranged(signals.get(k), range));
    }
    extremeTimes.addAll(times);
  }

  /** Whether a signal depends on the position too, and so is known at some positions only. */
  public boolean hasMovingParts() {
    return hasMovingParts;
  }

  public boolean isEmpty() {
    return switches.isEmpty() && values.isEmpty();
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  /** The times at which the signals are greatest and least. */
  public List<Double> extremeTimes() {
    return extremeTimes.stream().distinct().toList();
  }

  /** When a formula first jumps or has a kink, to within a resolution. */
  OptionalDouble firstSwitch(double from, double to, double resolution) {
    OptionalDouble first = OptionalDouble.empty();
    for (Signal signal : switches) {
      OptionalDouble own = signal.firstChange(from, first.orElse(to), resolution);
      first = own.isPresent() ? own : first;
    }
    return first;
  }

  /** Whether a parabola follows each signal, to within a share of its range, and hides no event. */
  boolean areSmooth(double from, double to, double share) {
    for (Ranged own : values) {
      double[] at = new double[5];
      Arrays.setAll(at, k -> own.signal().at(from + (to - from) * k / 4));
      double early = at[1] - (3 * at[0] + 6 * at[2] - at[4]) / 8;
      double late = at[3] - (3 * at[4] + 6 * at[2] - at[0]) / 8;
      double margin = NOTABLE * own.range();
      if (Math.max(Math.abs(early), Math.abs(late)) > share * own.range()
          || (Double.isFinite(early + late)
              && own.signal()
                  .leaves(Doubles.min(at) - margin, Doubles.max(at) + margin, from, to))) {
        return false;
      }
    }
    return true;
  }
}
