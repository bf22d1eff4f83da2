package org.bernfem.cpu.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.backend.KernelMode;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Routine;
import org.jspecify.annotations.Nullable;

/**
 * One thread's memory for a compiled program. A batch's data push all else out of the nearest
 * cache, so what a call needs lies in a few flat arrays.
 */
final class ProgramFrame implements Frame {
  private final KernelMode mode;
  private final int lanes;

  /** Those of the routines in turn, then those of the gathers. */
  private final KernelCall[] calls;

  /** Each call's form, once that no longer changes and if it calls no function. */
  private final @Nullable MachineCode[] lasting;

  private final int[] firstCalls;
  private final int[] firstGatherCalls;
  private final long[] routineOperations;
  private final long[] callOperations;

  /** The tables of all calls, and for each call where its iterations start and end. */
  private final int[] tables;

  private final int[] ranges;
  private final double[][] arrays;
  private final int[] offsets;
  private long operations;
  private long scalarOperations;

  ProgramFrame(
      List<List<KernelCall>> routines,
      List<List<KernelCall>> gathers,
      BufferLayout memory,
      KernelMode mode) {
    this.mode = mode;
    lanes = memory.lanes();
    calls =
        Stream.concat(routines.stream(), gathers.stream())
            .flatMap(List::stream)
            .toArray(KernelCall[]::new);
    lasting = new MachineCode[calls.length];
    firstCalls = starts(0, routines);
    firstGatherCalls = starts(firstCalls[routines.size()], gathers);
    routineOperations =
        routines.stream()
            .mapToLong(routine -> routine.stream().mapToLong(KernelCall::operations).sum())
            .toArray();
    callOperations = Arrays.stream(calls).mapToLong(KernelCall::operations).toArray();
    tables = Arrays.stream(calls).map(KernelCall::table).flatMapToInt(Arrays::stream).toArray();
    ranges = new int[2 * calls.length];
    int end = 0;
    for (int call = 0; call < calls.length; call++) {
      ranges[2 * call] = end + calls[call].twins().segment().arrayCount();
      end += calls[call].table().length;
      ranges[2 * call + 1] = end;
    }
    arrays = new double[memory.bufferCount()][0];
    offsets = new int[memory.bufferCount()];
    memory.allocate(arrays, offsets);
  }

  private static int[] starts(int first, List<List<KernelCall>> groups) {
    int[] starts = new int[groups.size() + 1];
    Arrays.setAll(starts, k -> k == 0 ? first : starts[k - 1] + groups.get(k - 1).size());
    return starts;
  }

  @Override
  public void bind(Buffer buffer, double[] array, int offset) {
    int index = BufferLayout.indexOf(buffer);
    // Storing a reference costs a type check and work for the garbage collector.
    if (arrays[index] != array) {
      arrays[index] = array;
    }
    offsets[index] = offset;
  }

  @Override
  public void run(Routine routine) {
    int index = routine.index();
    operations += routineOperations[index];
    for (int call = firstCalls[index]; call < firstCalls[index + 1]; call++) {
      call(call, tables, ranges[2 * call], ranges[2 * call + 1]);
    }
  }

  @Override
  public void runWhere(Routine routine, Buffer flag) {
    double[] flags = array(flag);
    int start = offset(flag);
    int skipped = -1;
    for (int lane = 0; lane < lanes; lane++) {
      skipped &= flags[start + lane] != 0 ? ~(1 << (lane / Platform.NARROWEST_SLOT)) : -1;
    }
    offsets[BufferLayout.SKIPPED] = skipped;
    run(routine);
    offsets[BufferLayout.SKIPPED] = 0;
  }

  @Override
  public void run(Gather gather, int[] table, int start, int end) {
    int first = firstGatherCalls[gather.index()];
    int last = firstGatherCalls[gather.index() + 1];
    for (int call = first + table[start]; call < last; call += GatherKernels.VARIANTS) {
      call(call, table, start + GatherKernels.HEADER_LENGTH, end);
    }
  }

  private void call(int call, int[] table, int start, int end) {
    MachineCode form = lasting[call];
    if (form == null) {
      callUnsettled(call, table, start, end);
    } else {
      form.run(arrays, offsets, table, start, end, List.of());
    }
  }

  private void callUnsettled(int call, int[] table, int start, int end) {
    KernelTwins twins = calls[call].twins();
    MachineCode form = twins.choose(mode, (end - start) / twins.segment().portCount());
    if (mode == KernelMode.AUTO && twins.standsIn(form)) {
      scalarOperations += callOperations[call];
    } else if (calls[call].functions().isEmpty()) {
      lasting[call] = form;
    }
    form.run(arrays, offsets, table, start, end, calls[call].functions());
  }

  @Override
  public double[] array(Buffer buffer) {
    return arrays[BufferLayout.indexOf(buffer)];
  }

  @Override
  public int offset(Buffer buffer) {
    return offsets[BufferLayout.indexOf(buffer)];
  }

  long operations() {
    return operations;
  }

  long scalarOperations() {
    return scalarOperations;
  }
}
