package org.bernfem.core.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.core.internal.checkpoint.Resumable;

/**
 * Notices an iteration that goes round in circles. A residual may also stand still while a front
 * crosses the mesh, but then the variables' totals move on.
 */
final class StallWatch implements Resumable {
  /** Each span of steps is half as long as all before it, and at least so long. */
  private static final int SHORTEST_SPAN = 150;

  private static final double PROGRESS = 0.9;

  /** A total circles if it ends up within this share of its path from where it began. */
  private static final double CIRCLING = 0.2;

  private final int shortestSpan;
  private final double[] first;
  private final double[] latest;
  private final double[] paths;
  private long spanStart = -1;
  private double bestBefore = Double.POSITIVE_INFINITY;
  private double best = Double.POSITIVE_INFINITY;

  /** For a residual that is noted every so many steps. */
  StallWatch(int variables, int stepsApart) {
    shortestSpan = SHORTEST_SPAN * stepsApart;
    first = new double[variables];
    latest = new double[variables];
    paths = new double[variables];
  }

  /** Notes a step, and throws if it ends a span without progress for which no remedy is taken. */
  void note(long steps, double residual, IntToDoubleFunction totals, BooleanSupplier remedy) {
    best = Math.min(best, residual);
    Arrays.setAll(paths, k -> paths[k] + Math.abs(totals.applyAsDouble(k) - latest[k]));
    Arrays.setAll(latest, totals);
    long span = steps - spanStart;
    if (spanStart >= 0 && span < Math.max(shortestSpan, spanStart / 2)) {
      return;
    }
    boolean hasStalled =
        spanStart >= 0
            && best > PROGRESS * bestBefore
            && IntStream.range(0, paths.length)
                .allMatch(k -> Math.abs(latest[k] - first[k]) <= CIRCLING * paths[k]);
    bestBefore = hasStalled ? Double.POSITIVE_INFINITY : Math.min(best, bestBefore);
    best = Double.POSITIVE_INFINITY;
    spanStart = steps;
    Arrays.fill(paths, 0);
    System.arraycopy(latest, 0, first, 0, first.length);
    if (hasStalled && !remedy.getAsBoolean()) {
      throw new ComputationException(
          String.format(
              Locale.ROOT,
              "the steady solve has stalled: in the %d steps up to step %d, its residual has stayed near %.1e and the state has gone round in circles. The last state is written. The flow may be unsteady, or a limiter may switch to and fro; try shorter steps or other limiters, or follow it with [time] and an end",
              span,
              steps,
              residual));
    }
  }

  @Override
  public String name() {
    return "stall";
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeLong(spanStart);
    state.writeDouble(bestBefore);
    state.writeDouble(best);
    Resumable.write(state, first, latest, paths);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    spanStart = state.readLong();
    bestBefore = state.readDouble();
    best = state.readDouble();
    Resumable.read(state, first, latest, paths);
  }
}
