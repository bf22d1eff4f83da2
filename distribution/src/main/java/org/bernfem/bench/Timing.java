package org.bernfem.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.core.Work;

/**
 * The warm throughput of a workload: the best of a few stretches of the real run loop, since other
 * work on the machine only ever slows one down.
 *
 * @param throughput millions of unknowns times right-hand sides a second
 * @param vectorShare the part of the arithmetic that ran in vector kernels, of that which can
 */
public record Timing(
    Workload workload,
    double throughput,
    double gigaflops,
    double vectorShare,
    String device,
    boolean isRight) {
  private static final int STRETCHES = 5;
  private static final double WARM_SHARE = 0.98;
  private static final double MOST_WARM_UP_SECONDS = 120;

  /** A wave's error grows as it travels, so a fast machine starts it anew at this time. */
  private static final double LONGEST_TIME = 1;

  /** A stage reads two states and writes one, at least. */
  private static final int BYTES_PER_UNKNOWN = 3 * Double.BYTES;

  private record Stretch(double seconds, long evaluations, Work work) {
    double vectorShare() {
      return work.operations() == 0 ? 1 : 1 - (double) work.scalarOperations() / work.operations();
    }
  }

  /** Warms a workload up, then times it for about this many seconds. */
  public static Timing of(Workload workload, double seconds) {
    warmUp(workload::simulation);
    boolean isWhole = workload.isTimedWhole();
    int wanted = isWhole ? 1 : STRETCHES;
    double length = isWhole ? Double.POSITIVE_INFINITY : seconds / STRETCHES;
    List<Stretch> stretches = new ArrayList<>();
    List<Summary> summaries = new ArrayList<>();
    while (stretches.size() < wanted) {
      Simulation simulation = workload.simulation();
      try (Run run = (isWhole ? simulation : simulation.set("time.end=" + LONGEST_TIME)).open()) {
        stretches.add(stretch(run, length));
        // A further stretch is begun only if it should fit.
        for (int taken = 1;
            stretches.size() < wanted && run.time() * (taken + 1) < LONGEST_TIME * taken;
            taken++) {
          stretches.add(stretch(run, length));
        }
        run.interrupt();
        summaries.add(run.run());
      }
    }
    Stretch best =
        Collections.max(
            stretches,
            Comparator.comparingDouble(stretch -> stretch.evaluations() / stretch.seconds()));
    return new Timing(
        workload,
        1e-6 * summaries.get(0).unknowns() * best.evaluations() / best.seconds(),
        1e-9 * best.work().operations() / best.seconds(),
        best.vectorShare(),
        summaries.get(0).device(),
        summaries.stream().allMatch(workload.isRight()));
  }

  /** Runs until the JVM has compiled the kernels, which later runs of the same case share. */
  public static void warmUp(Supplier<Simulation> source) {
    try (Run run = source.get().open()) {
      double total = 0;
      int warmStretches = 0;
      while (warmStretches < 3 && total < MOST_WARM_UP_SECONDS) {
        Stretch stretch = stretch(run, 0.3);
        total += stretch.evaluations() == 0 ? MOST_WARM_UP_SECONDS : stretch.seconds();
        warmStretches = stretch.vectorShare() >= WARM_SHARE ? warmStretches + 1 : 0;
      }
    }
  }

  private static Stretch stretch(Run run, double seconds) {
    Work before = run.work();
    long evaluations = run.evaluations();
    long start = System.nanoTime();
    double elapsed = 0;
    while (elapsed < seconds && run.step()) {
      elapsed = (System.nanoTime() - start) / 1e9;
    }
    return new Stretch(elapsed, run.evaluations() - evaluations, run.work().since(before));
  }

  /** Only the processor counts its arithmetic. */
  public boolean isOnProcessor() {
    return device.equals("cpu");
  }

  /** The share of the core's arithmetic limit. */
  public double shareOfArithmetic(MachineLimits limits) {
    return gigaflops / limits.gigaflops();
  }

  /** The share of the throughput at which streaming the states from memory would be the limit. */
  public double shareOfMemory(MachineLimits limits) {
    return 1e-3 * throughput * BYTES_PER_UNKNOWN / limits.gigabytesPerSecond();
  }
}
