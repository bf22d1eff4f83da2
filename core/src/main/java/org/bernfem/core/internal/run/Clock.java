package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/** The simulated time, and the stops that steps must land on: the output times and the end. */
public final class Clock {
  /** Relative differences below this are taken for round-off. */
  static final double ROUND_OFF = 1e-12;

  private final double end;
  private final Optional<Double> every;
  private double time;
  private double lostDigits;
  private double latestStop;
  private double nextStop;

  /** A time that a program wants a step to land on. */
  private double pause = Double.POSITIVE_INFINITY;

  public Clock(double start, double end, Optional<Double> every) {
    this.end = end;
    this.every = every;
    time = start;
    latestStop = start;
    nextStop = stopAfter(start);
  }

  public double time() {
    return time;
  }

  /** Whether the time is the start, an output time or the end. */
  public boolean isAtStop() {
    return time == latestStop;
  }

  public boolean isAtEnd() {
    return latestStop == end;
  }

  /** Whether a time is a moment, or beyond it, but for round-off. */
  public static boolean hasReached(double time, double moment) {
    return time >= moment || moment - time <= 8 * Math.ulp(time);
  }

  void pauseAt(double moment) {
    pause = moment;
  }

  /** The next time that a step must land on. */
  private double target() {
    return hasReached(time, pause) || hasReached(pause, nextStop) ? nextStop : pause;
  }

  void save(DataOutput state) throws IOException {
    state.writeDouble(time);
    state.writeDouble(lostDigits);
    state.writeDouble(latestStop);
  }

  /** The end and the output times may have changed since the state was saved. */
  void restore(DataInput state) throws IOException {
    time = state.readDouble();
    lostDigits = state.readDouble();
    latestStop = state.readDouble();
    if (time == end) {
      latestStop = end;
    }
    double asPlanned = stopAfter(latestStop);
    nextStop = asPlanned > time ? asPlanned : stopAfter(time);
  }

  /**
   * The step to take. The last two before a stop share what is left, so that no sliver remains.
   *
   * @param longest how far round-off may stretch the step that lands on a stop
   */
  double fit(double wanted, double longest) {
    double remaining = remaining();
    if (remaining <= wanted + slack(wanted)) {
      return Math.min(remaining, Math.max(wanted, longest));
    }
    return Math.min(wanted, remaining / 2);
  }

  /** The time after a step that {@link #fit} gave. */
  double timeAfter(double step) {
    return lands(step) ? target() : time + (step + lostDigits);
  }

  void advance(double step) {
    if (lands(step)) {
      time = target();
      lostDigits = 0;
      if (time == nextStop) {
        latestStop = time;
        nextStop = stopAfter(time);
      }
    } else {
      // Compensated summation: a million equal steps add up as their product does.
      double later = timeAfter(step);
      lostDigits = (step + lostDigits) - (later - time);
      time = later;
    }
  }

  private boolean lands(double step) {
    return remaining() <= step + slack(step);
  }

  private double remaining() {
    return (target() - time) - lostDigits;
  }

  private double slack(double step) {
    double roundOff = ROUND_OFF * (nextStop - latestStop) + 2 * Math.ulp(nextStop);
    return Math.min(roundOff, step / 4);
  }

  /** Multiples are taken in decimals, so that the third of 0.1 is 0.3. */
  private double stopAfter(double moment) {
    if (every.isEmpty()) {
      return end;
    }
    double interval = every.get();
    double roundOff = ROUND_OFF * Math.max(interval, Math.max(Math.abs(moment), Math.abs(end)));
    double index = Math.floor((moment + roundOff) / interval) + 1;
    double stop = BigDecimal.valueOf(interval).multiply(BigDecimal.valueOf(index)).doubleValue();
    return stop < end - roundOff ? stop : end;
  }
}
