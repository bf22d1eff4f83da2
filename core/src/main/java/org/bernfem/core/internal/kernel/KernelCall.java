package org.bernfem.core.internal.kernel;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A kernel, connected to the buffers of a program. */
final class KernelCall {
  private final KernelTwins twins;
  private final KernelMode mode;
  private final long operations;
  private final int[] buffers;
  private final int[] positions;
  private final List<ToDoubleFunction<double[]>> functions;

  /** The form that no longer changes. A kernel has no state, so threads may race to set this. */
  private @Nullable Kernel lasting;

  /** Takes the arguments of {@link Kernel#run}. */
  KernelCall(
      KernelTwins twins,
      KernelMode mode,
      List<Integer> buffers,
      int[] positions,
      List<ToDoubleFunction<double[]>> functions) {
    this.twins = twins;
    this.mode = mode;
    this.buffers = buffers.stream().mapToInt(Integer::intValue).toArray();
    this.positions = positions;
    this.functions = functions;
    operations =
        (long) (positions.length / twins.segment().portCount())
            * twins.lanes()
            * twins.segment().instructions().stream().mapToInt(Instruction::operations).sum();
  }

  /** The arithmetic of one call. */
  long operations() {
    return operations;
  }

  /** Runs the kernel, and tells whether its scalar twin had to stand in. */
  boolean run(double[][] arrays, int[] offsets) {
    return run(arrays, offsets, positions, 0, positions.length);
  }

  /** Runs the kernel at other positions than its own. */
  boolean run(double[][] arrays, int[] offsets, int[] table, int start, int end) {
    Kernel form = lasting;
    if (form == null) {
      return runUnsettled(arrays, offsets, table, start, end);
    }
    form.run(arrays, offsets, buffers, table, start, end, functions);
    return false;
  }

  private boolean runUnsettled(double[][] arrays, int[] offsets, int[] table, int start, int end) {
    Kernel form = twins.choose(mode, (end - start) / twins.segment().portCount());
    boolean standsIn = mode == KernelMode.AUTO && twins.standsIn(form);
    if (!standsIn) {
      lasting = form;
    }
    form.run(arrays, offsets, buffers, table, start, end, functions);
    return standsIn;
  }
}
