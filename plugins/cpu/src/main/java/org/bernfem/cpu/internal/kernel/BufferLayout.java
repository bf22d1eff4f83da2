package org.bernfem.cpu.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Program;
import org.bernfem.toolkit.internal.compiler.Body;
import org.bernfem.toolkit.internal.compiler.ScratchLayout;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one program: the array that holds all scratch memory, that of tabulated constants,
 * that of the gathers' masks, and then the program's own.
 */
final class BufferLayout {
  private static final int SCRATCH = 0;
  private static final int CONSTANTS = 1;
  static final int MASKS = 2;

  /** No buffer: its offset has a bit for each vector of lanes that a selective segment skips. */
  static final int SKIPPED = 3;

  private final int lanes;
  private final int ownBuffers;
  private final ScratchLayout scratch;

  /** The spills follow the program's scratch buffers. */
  private int spillSlots;

  private final List<Double> constants = new ArrayList<>();
  private final Map<List<Double>, Integer> rowStarts = new HashMap<>();
  private double @Nullable [] constantPool;

  BufferLayout(Program program, ScratchLayout scratch, int lanes) {
    this.lanes = lanes;
    this.scratch = scratch;
    ownBuffers = program.buffers().size();
  }

  int lanes() {
    return lanes;
  }

  int bufferCount() {
    return SKIPPED + 1 + ownBuffers;
  }

  /** The place of a buffer among all. */
  static int indexOf(Buffer buffer) {
    return SKIPPED + 1 + buffer.index();
  }

  Port port(Body.Walk walk) {
    int[] slots = walk.slots();
    return switch (walk.buffer().kind()) {
      case PARAMETERS ->
          new Port(indexOf(walk.buffer()), iteration -> slots[iteration], walk.isFixed());
      case ARGUMENT ->
          new Port(indexOf(walk.buffer()), iteration -> slots[iteration] * lanes, walk.isFixed());
      case SCRATCH ->
          new Port(
              SCRATCH,
              iteration -> index(scratch.start(walk.buffer()) + slots[iteration]),
              walk.isFixed());
    };
  }

  /** Room for values that pass between the kernels of one loop. */
  Port spillPort(int slotsPerIteration, int iterations) {
    spillSlots = Math.max(spillSlots, slotsPerIteration * iterations);
    int first = scratch.slots();
    return new Port(SCRATCH, iteration -> index(first + iteration * slotsPerIteration), false);
  }

  /** Stores tables so that the numbers of one iteration lie side by side; equal rows only once. */
  Port tablePort(List<double[]> tables, int iterations) {
    int[] starts = new int[iterations];
    Arrays.setAll(
        starts, iteration -> store(tables.stream().map(table -> table[iteration]).toList()));
    return new Port(CONSTANTS, iteration -> starts[iteration], false);
  }

  /** Stores numbers. The port counts as moving, so they are loaded where they are used. */
  Port constantPort(List<Double> numbers) {
    int start = store(numbers);
    return new Port(CONSTANTS, iteration -> start, false);
  }

  private int store(List<Double> row) {
    return rowStarts.computeIfAbsent(
        row,
        absent -> {
          constants.addAll(row);
          return constants.size() - row.size();
        });
  }

  /** Fills in all buffers but the caller's. No port may be added afterwards. */
  synchronized void allocate(double[][] arrays, int[] offsets) {
    arrays[SCRATCH] = new double[index(scratch.slots() + spillSlots) + Frame.MARGIN];
    for (Buffer buffer : scratch.buffers()) {
      arrays[indexOf(buffer)] = arrays[SCRATCH];
      offsets[indexOf(buffer)] = index(scratch.start(buffer));
    }
    if (constantPool == null) {
      constantPool = constants.stream().mapToDouble(Double::doubleValue).toArray();
    }
    arrays[CONSTANTS] = constantPool;
    arrays[MASKS] = GatherKernels.masks(lanes);
    offsets[MASKS] = Frame.MARGIN;
  }

  private int index(int slot) {
    return Frame.MARGIN + slot * lanes;
  }
}
