package org.bernfem.core.internal.signals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Cuts a run into periods in which its data are smooth: at their switches, and then by halving. The
 * periods depend on the formulas alone, so a resumed run finds the same.
 */
public final class Timetable {
  /** Gives periods of at most 0.4 radians of a sine, for steps that nothing else controls. */
  public static final double FINE = 2.5e-4;

  /** Gives 1.4 radians, in which an estimate of the error can be trusted. */
  public static final double COARSE = 1e-2;

  /** As a share of the run. Halving would not end at a singularity. */
  private static final double SHORTEST_PERIOD = 1e-9;

  private static final double ROUND_OFF = 1e-12;

  /** A step passes over a period that is this many times shorter. */
  private static final double FAR_SHORTER = 4;

  private final Signals signals;
  private final double share;

  /** How near to a switch a time counts as on it. */
  private final double margin;

  /** From the current one on, as far as they were asked for. */
  private final List<Period> periods = new ArrayList<>();

  private final Deque<Period> uncut = new ArrayDeque<>();

  private record Period(
      double from, double to, boolean startsAtSwitch, boolean endsAtSwitch, boolean isSearched) {
    double length() {
      return to - from;
    }
  }

  /** Takes {@link #FINE} or {@link #COARSE}. */
  public Timetable(Signals signals, double share) {
    this.signals = signals;
    this.share = share;
    double start = signals.start();
    double end = signals.end();
    margin = Math.max(ROUND_OFF * (end - start), 16 * Math.ulp(Math.max(-start, end)));
    uncut.add(
        new Period(start, end, switchesNear(start), switchesNear(end), /* isSearched= */ false));
  }

  public Signals signals() {
    return signals;
  }

  private boolean switchesNear(double time) {
    return signals.firstSwitch(time - margin, time + margin, margin / 4).isPresent();
  }

  /**
   * The longest step up to the wanted one that passes no switch, and is no longer than a period
   * that it enters.
   */
  public double limit(double time, double wanted) {
    double step = wanted;
    for (int index = 0;
        has(index, time) && periods.get(index).from() < time + step - margin;
        index++) {
      Period period = periods.get(index);
      boolean isLong = step > period.length() + margin && !(period.endsAtSwitch() && index == 0);
      step = isLong ? Math.max(period.length(), period.from() - time) : step;
      if (period.endsAtSwitch() && time + step > period.to() + margin) {
        step = period.to() - time;
      }
    }
    return step;
  }

  /** The time from which the data count for a step that starts now: later, on a switch. */
  public double earliest(double time) {
    return has(0, time) && periods.get(0).startsAtSwitch() && time < periods.get(0).from() + margin
        ? periods.get(0).from() + margin
        : time;
  }

  /** The time up to which they count, which is before the switch that the step ends on, if any. */
  public double latest(double time, double step) {
    for (int index = 0; has(index, time) && periods.get(index).from() < time + step; index++) {
      if (periods.get(index).endsAtSwitch()) {
        return periods.get(index).to() - margin;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Where a step passes over two switches, or over far shorter periods, if it does. */
  public OptionalDouble missedBy(double time, double step) {
    int switches = 0;
    for (int index = 0;
        has(index, time) && periods.get(index).to() < time + step - margin;
        index++) {
      Period period = periods.get(index);
      switches += period.endsAtSwitch() ? 1 : 0;
      boolean isHalf = !period.startsAtSwitch() && !period.endsAtSwitch();
      if (switches == 2 || (isHalf && FAR_SHORTER * period.length() < step)) {
        return OptionalDouble.of(period.from());
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Makes a period known, by its place after the one that holds a time, unless the run ends first.
   */
  private boolean has(int index, double time) {
    while (!periods.isEmpty() && periods.get(0).to() <= time + margin) {
      periods.remove(0);
    }
    while (periods.size() <= index && !uncut.isEmpty()) {
      Period next = uncut.pop();
      if (next.to() > time + margin) {
        cut(next);
      }
    }
    return index < periods.size();
  }

  private void cut(Period period) {
    double from = period.from() + margin;
    double to = period.to() - margin;
    OptionalDouble found =
        period.isSearched() || from >= to
            ? OptionalDouble.empty()
            : signals.firstSwitch(from, to, margin / 4);
    boolean isSwitch = found.isPresent();
    double shortest = Math.max(SHORTEST_PERIOD * (signals.end() - signals.start()), 16 * margin);
    if (!isSwitch && (period.length() <= shortest || signals.areSmooth(from, to, share))) {
      periods.add(period);
      return;
    }
    double middle = found.orElse((period.from() + period.to()) / 2);
    uncut.push(new Period(middle, period.to(), isSwitch, period.endsAtSwitch(), !isSwitch));
    uncut.push(
        new Period(
            period.from(), middle, period.startsAtSwitch(), isSwitch, /* isSearched= */ true));
  }

  /** Whether the data neither cut a step short, nor switch at its ends. */
  public boolean isPlain(double time, double step) {
    return limit(time, step) == step && earliest(time) == time && latest(time, step) >= time + step;
  }
}
