package org.bernfem.core.internal.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.jspecify.annotations.Nullable;

/** The buffers of one program: its own, then one for spills and one for tabulated constants. */
final class Memory {
  /**
   * Doubles to skip so that slots lie on cache lines, in an array that starts on one: its header
   * takes 16 of the 64 bytes.
   */
  private static final int ALIGNMENT_PADDING = 6;

  private final int lanes;
  private final List<Buffer> buffers;
  private final int[] scratchSlots;
  private final DoubleStream.Builder constants = DoubleStream.builder();
  private int constantCount;
  private double @Nullable [] constantPool;

  Memory(Program program, int lanes) {
    this.lanes = lanes;
    buffers = program.buffers();
    scratchSlots = new int[buffers.size() + 1];
    buffers.forEach(buffer -> scratchSlots[buffer.index()] = program.declaredSlots(buffer));
  }

  int bufferCount() {
    return buffers.size() + 2;
  }

  Port port(Loop.Cursor cursor) {
    int slotSize = cursor.buffer().kind() == Buffer.Kind.PARAMETERS ? 1 : lanes;
    return new Port(cursor.buffer().index(), iteration -> cursor.slot(iteration) * slotSize);
  }

  /** Makes a scratch buffer large enough for an access. */
  void reserve(Loop.Cursor cursor, int offset, int iterations) {
    if (cursor.buffer().kind() == Buffer.Kind.SCRATCH) {
      int last = IntStream.range(0, iterations).map(cursor::slot).max().orElse(0);
      grow(cursor.buffer().index(), last + offset + 1);
    }
  }

  /** Room for values that pass between the kernels of one loop. */
  Port spillPort(int slotsPerIteration, int iterations) {
    grow(buffers.size(), slotsPerIteration * iterations);
    return new Port(buffers.size(), iteration -> iteration * slotsPerIteration * lanes);
  }

  /** Stores tables so that those of one iteration lie side by side. */
  Port tablePort(List<double[]> tables, int iterations) {
    int start = constantCount;
    for (int iteration = 0; iteration < iterations; iteration++) {
      for (double[] table : tables) {
        constants.add(table[iteration]);
        constantCount++;
      }
    }
    return new Port(buffers.size() + 1, iteration -> start + iteration * tables.size());
  }

  /** Fills in all buffers but the caller's. No port may be added afterwards. */
  synchronized void allocate(double[][] arrays, int[] offsets) {
    int end = ALIGNMENT_PADDING;
    double[] scratch = new double[end + Arrays.stream(scratchSlots).sum() * lanes];
    for (int buffer = 0; buffer < scratchSlots.length; buffer++) {
      if (buffer == buffers.size() || buffers.get(buffer).kind() == Buffer.Kind.SCRATCH) {
        arrays[buffer] = scratch;
        offsets[buffer] = end;
        end += scratchSlots[buffer] * lanes;
      }
    }
    if (constantPool == null) {
      constantPool = constants.build().toArray();
    }
    arrays[buffers.size() + 1] = constantPool;
  }

  private void grow(int buffer, int slots) {
    scratchSlots[buffer] = Math.max(scratchSlots[buffer], slots);
  }
}
