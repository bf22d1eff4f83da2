package org.bernfem.core.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one program: the array that holds all scratch memory, that of tabulated constants,
 * that of the gathers' masks, and then the program's own.
 */
final class BufferLayout {
  private static final int SCRATCH = 0;
  private static final int CONSTANTS = 1;
  static final int MASKS = 2;

  private final int lanes;
  private final List<Buffer> buffers;

  /** The size of each scratch buffer, and last that of the spills. */
  private final int[] scratchSlots;

  private final List<Double> constants = new ArrayList<>();
  private final Map<List<Double>, Integer> rowStarts = new HashMap<>();
  private double @Nullable [] constantPool;

  BufferLayout(Program program, int lanes) {
    this.lanes = lanes;
    buffers = program.buffers();
    scratchSlots = new int[buffers.size() + 1];
    buffers.forEach(buffer -> scratchSlots[buffer.index()] = program.declaredSlots(buffer));
    for (Gather gather : program.gathers()) {
      if (gather.into().kind() == Buffer.Kind.SCRATCH) {
        grow(gather.into().index(), gather.intoSlot() + gather.entries() * gather.width());
      }
    }
  }

  int bufferCount() {
    return MASKS + 1 + buffers.size();
  }

  /** The place of a buffer among all. */
  static int indexOf(Buffer buffer) {
    return MASKS + 1 + buffer.index();
  }

  /** A cursor's port. Its positions are known once all accesses are {@link #reserve reserved}. */
  Port port(Loop.Cursor cursor, boolean isFixed) {
    int buffer = cursor.buffer().index();
    return switch (cursor.buffer().kind()) {
      case PARAMETERS -> new Port(indexOf(cursor.buffer()), cursor::slot, isFixed);
      case ARGUMENT ->
          new Port(indexOf(cursor.buffer()), iteration -> cursor.slot(iteration) * lanes, isFixed);
      case SCRATCH ->
          new Port(SCRATCH, iteration -> start(buffer) + cursor.slot(iteration) * lanes, isFixed);
    };
  }

  /** Makes a scratch buffer large enough for an access in a loop that is not empty. */
  void reserve(Loop.Cursor cursor, int offset, int iterations) {
    if (cursor.buffer().kind() == Buffer.Kind.SCRATCH) {
      IntSummaryStatistics slots =
          IntStream.range(0, iterations).map(cursor::slot).summaryStatistics();
      if (slots.getMin() + offset < 0) {
        throw new IllegalArgumentException(
            "a loop uses the slot " + (slots.getMin() + offset) + " of a scratch buffer");
      }
      grow(cursor.buffer().index(), slots.getMax() + offset + 1);
    }
  }

  /** Room for values that pass between the kernels of one loop. */
  Port spillPort(int slotsPerIteration, int iterations) {
    grow(buffers.size(), slotsPerIteration * iterations);
    int start = start(buffers.size());
    return new Port(SCRATCH, iteration -> start + iteration * slotsPerIteration * lanes, false);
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
    double[] scratch = new double[start(scratchSlots.length) + Frame.MARGIN];
    for (Buffer buffer : buffers) {
      if (buffer.kind() == Buffer.Kind.SCRATCH) {
        arrays[indexOf(buffer)] = scratch;
        offsets[indexOf(buffer)] = start(buffer.index());
      }
    }
    if (constantPool == null) {
      constantPool = constants.stream().mapToDouble(Double::doubleValue).toArray();
    }
    arrays[SCRATCH] = scratch;
    arrays[CONSTANTS] = constantPool;
    arrays[MASKS] = GatherKernels.masks(lanes);
    offsets[MASKS] = Frame.MARGIN;
  }

  private int start(int buffer) {
    int slots = 0;
    for (int before = 0; before < buffer; before++) {
      slots += scratchSlots[before];
    }
    return Frame.MARGIN + slots * lanes;
  }

  private void grow(int buffer, int slots) {
    scratchSlots[buffer] = Math.max(scratchSlots[buffer], slots);
  }
}
