package org.bernfem.core.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A kernel, connected to the buffers of a program. */
final class KernelCall {
  private final KernelTwins twins;
  private final KernelMode mode;
  private final int iterations;
  private final long operations;
  private final int[] buffers;
  private final int[] positions;
  private final List<ToDoubleFunction<double[]>> functions;

  KernelCall(
      KernelTwins twins,
      KernelMode mode,
      int iterations,
      List<Port> ports,
      List<ToDoubleFunction<double[]>> functions) {
    this.twins = twins;
    this.mode = mode;
    this.iterations = iterations;
    this.functions = functions;
    operations =
        (long) iterations
            * twins.lanes()
            * twins.segment().instructions().stream().mapToInt(Instruction::operations).sum();
    buffers = ports.stream().mapToInt(Port::buffer).toArray();
    positions = new int[iterations * ports.size()];
    Arrays.setAll(positions, k -> ports.get(k % ports.size()).position(k / ports.size()));
  }

  /** The arithmetic of one call. */
  long operations() {
    return operations;
  }

  /** Runs the kernel, and tells whether its scalar twin had to stand in. */
  boolean run(double[][] arrays, int[] offsets) {
    Kernel form = twins.choose(mode, iterations);
    form.run(arrays, offsets, buffers, positions, functions);
    return mode == KernelMode.AUTO && twins.standsIn(form);
  }
}
