package org.bernfem.core.internal.kernel;

import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Routine;

/** One thread's memory for a compiled program. */
final class ProgramFrame implements Frame {
  private final KernelCall[][] routines;
  private final KernelCall[] gathers;
  private final double[][] arrays;
  private final int[] offsets;
  private long operations;
  private long scalarOperations;

  ProgramFrame(KernelCall[][] routines, KernelCall[] gathers, Memory memory) {
    this.gathers = gathers;
    this.routines = routines;
    arrays = new double[memory.bufferCount()][0];
    offsets = new int[memory.bufferCount()];
    memory.allocate(arrays, offsets);
  }

  @Override
  public void bind(Buffer buffer, double[] array, int offset) {
    // Storing a reference costs a type check and work for the garbage collector.
    if (arrays[buffer.index()] != array) {
      arrays[buffer.index()] = array;
    }
    offsets[buffer.index()] = offset;
  }

  @Override
  public void run(Routine routine) {
    for (KernelCall call : routines[routine.index()]) {
      operations += call.operations();
      if (call.run(arrays, offsets)) {
        scalarOperations += call.operations();
      }
    }
  }

  @Override
  public void run(Gather gather, int[] tables, int start, int end) {
    gathers[gather.index()].run(arrays, offsets, tables, start, end);
  }

  @Override
  public double[] array(Buffer buffer) {
    return arrays[buffer.index()];
  }

  @Override
  public int offset(Buffer buffer) {
    return offsets[buffer.index()];
  }

  KernelWork work() {
    return new KernelWork(operations, scalarOperations);
  }
}
