package org.bernfem.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.bernfem.core.Run;
import org.bernfem.core.Work;

/**
 * What one core can do at best, measured with the same kernel compiler as the schemes.
 *
 * @param gigaflops fused multiply-adds on data in registers, counted as two operations each
 * @param gigabytesPerSecond the stream triad on arrays far larger than the caches
 */
public record MachineLimits(int lanes, double gigaflops, double gigabytesPerSecond) {
  private static final int CHAINS = 12;
  private static final int CHAIN_LENGTH = 16;
  private static final int REPEATS = 64;
  private static final int TRIAD_SLOTS_PER_ITERATION = 16;
  private static final int TRIAD_ITERATIONS = 16;
  private static final int TRIAD_LENGTH = 1 << 24;

  /** For so long a kernel is timed once it runs on vectors; the best round counts. */
  private static final double SECONDS = 1.5;

  private static final double MOST_WARM_UP_SECONDS = 120;

  public static MachineLimits measure() {
    try (Run run =
        Workload.wave(
                "interval", Workload.CELLS, 1, Workload.Physics.ADVECTION, Workload.Chain.PLAIN)
            .simulation()
            .open()) {
      return new MachineLimits(
          run.kernelCompiler().lanes(), arithmetic(run) / 1e9, triad(run) / 1e9);
    }
  }

  private static double arithmetic(Run run) {
    KernelCompiler compiler = run.kernelCompiler();
    Program program = new Program();
    Routine routine = program.routine();
    Loop loop = routine.loop("multiply-add", REPEATS);
    // A cursor that stood still would let the compiler take all the work out of the loop.
    Loop.Cursor input = loop.at(program.scratch(0), iteration -> iteration % 2);
    Expr factor = input.get(CHAINS);
    Vec chains = input.get(0, CHAINS);
    for (int step = 0; step < CHAIN_LENGTH; step++) {
      chains = chains.map(value -> value.times(factor).plus(value));
    }
    loop.at(program.scratch(0)).set(0, chains);
    Frame frame = compiler.compile(program).get();
    int calls = 1000;
    double operations = 2.0 * CHAINS * CHAIN_LENGTH * REPEATS * compiler.lanes() * calls;
    return operations
        / bestSeconds(run, () -> IntStream.range(0, calls).forEach(call -> frame.run(routine)));
  }

  private static double triad(Run run) {
    KernelCompiler compiler = run.kernelCompiler();
    Program program = new Program();
    Routine routine = program.routine();
    Loop loop = routine.loop("triad", TRIAD_ITERATIONS);
    List<Buffer> buffers = List.of(program.argument(), program.argument(), program.argument());
    List<Loop.Cursor> cursors =
        buffers.stream().map(buffer -> loop.striding(buffer, TRIAD_SLOTS_PER_ITERATION)).toList();
    Vec scaled = cursors.get(2).get(0, TRIAD_SLOTS_PER_ITERATION).times(3);
    cursors.get(0).set(0, cursors.get(1).get(0, TRIAD_SLOTS_PER_ITERATION).plus(scaled));
    Frame frame = compiler.compile(program).get();
    double[][] arrays = new double[buffers.size()][Frame.MARGIN + TRIAD_LENGTH];
    int chunk = TRIAD_SLOTS_PER_ITERATION * TRIAD_ITERATIONS * compiler.lanes();
    Runnable sweep =
        () -> {
          for (int start = 0; start < TRIAD_LENGTH; start += chunk) {
            for (int k = 0; k < arrays.length; k++) {
              frame.bind(buffers.get(k), arrays[k], Frame.MARGIN + start);
            }
            frame.run(routine);
          }
        };
    return (double) arrays.length * TRIAD_LENGTH * Double.BYTES / bestSeconds(run, sweep);
  }

  /** A round in which the scalar twin stood in does not count: it can be thirty times slower. */
  private static double bestSeconds(Run run, Runnable round) {
    double best = Double.POSITIVE_INFINITY;
    double cold = 0;
    for (double warm = 0; warm < SECONDS; ) {
      Work before = run.work();
      long start = System.nanoTime();
      round.run();
      double seconds = (System.nanoTime() - start) / 1e9;
      if (run.work().since(before).scalarOperations() == 0) {
        best = Math.min(best, seconds);
        warm += seconds;
      } else {
        cold += seconds;
      }
      if (cold > MOST_WARM_UP_SECONDS) {
        throw new ComputationException(
            "the JVM has not compiled the vector kernel that measures the core's limit");
      }
    }
    return best;
  }
}
