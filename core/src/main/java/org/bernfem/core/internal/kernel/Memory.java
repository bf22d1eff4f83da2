package org.bernfem.core.internal.kernel;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one program: its own, then the array that holds all scratch memory, then one for
 * tabulated constants.
 */
final class Memory {
  /**
   * Doubles to skip so that slots lie on cache lines, in an array that starts on one: its header
   * takes 16 of the 64 bytes.
   */
  private static final int ALIGNMENT_PADDING = 6;

  private final int lanes;
  private final List<Buffer> buffers;

  /** The size of each scratch buffer, and last that of the spills. */
  private final int[] scratchSlots;

  private final DoubleStream.Builder constants = DoubleStream.builder();
  private int constantCount;
  private double @Nullable [] constantPool;

  Memory(Program program, int lanes) {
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
    return buffers.size() + 2;
  }

  /** A cursor's port. Its positions are known once all accesses are {@link #reserve reserved}. */
  Port port(Loop.Cursor cursor, boolean isFixed) {
    int buffer = cursor.buffer().index();
    return switch (cursor.buffer().kind()) {
      case PARAMETERS -> new Port(buffer, cursor::slot, isFixed);
      case ARGUMENT -> new Port(buffer, iteration -> cursor.slot(iteration) * lanes, isFixed);
      case SCRATCH ->
          new Port(
              buffers.size(), iteration -> start(buffer) + cursor.slot(iteration) * lanes, isFixed);
    };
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
    int start = start(buffers.size());
    return new Port(
        buffers.size(), iteration -> start + iteration * slotsPerIteration * lanes, false);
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
    return new Port(buffers.size() + 1, iteration -> start + iteration * tables.size(), false);
  }

  /** Fills in all buffers but the caller's. No port may be added afterwards. */
  synchronized void allocate(double[][] arrays, int[] offsets) {
    double[] scratch = new double[start(scratchSlots.length)];
    for (Buffer buffer : buffers) {
      if (buffer.kind() == Buffer.Kind.SCRATCH) {
        arrays[buffer.index()] = scratch;
        offsets[buffer.index()] = start(buffer.index());
      }
    }
    if (constantPool == null) {
      constantPool = constants.build().toArray();
    }
    arrays[buffers.size()] = scratch;
    arrays[buffers.size() + 1] = constantPool;
  }

  private int start(int buffer) {
    int slots = 0;
    for (int before = 0; before < buffer; before++) {
      slots += scratchSlots[before];
    }
    return ALIGNMENT_PADDING + slots * lanes;
  }

  private void grow(int buffer, int slots) {
    scratchSlots[buffer] = Math.max(scratchSlots[buffer], slots);
  }
}
