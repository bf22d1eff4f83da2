package org.bernfem.cpu.internal.kernel;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bernfem.toolkit.internal.compiler.Instruction;

/**
 * A kernel, connected to the buffers of a program.
 *
 * @param table as {@link MachineCode#run} takes it, with all iterations; empty if the caller
 *     supplies one
 */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor changed.
record KernelCall(KernelTwins twins, int[] table, List<ToDoubleFunction<double[]>> functions) {

  /** The arithmetic of one call. */
  long operations() {
    Segment segment = twins.segment();
    long iterations =
        table.length == 0 ? 0 : (table.length - segment.arrayCount()) / segment.portCount();
    return iterations
        * segment.lanes()
        * segment.instructions().stream().mapToInt(Instruction::operations).sum();
  }
}
