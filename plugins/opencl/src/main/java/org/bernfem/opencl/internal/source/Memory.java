package org.bernfem.opencl.internal.source;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.toolkit.internal.compiler.Footprint;
import org.bernfem.toolkit.internal.compiler.Lowering;
import org.bernfem.toolkit.internal.compiler.ScratchLayout;

/**
 * Where a kernel's buffers lie, and when its threads must wait for each other. Scratch memory is
 * local as far as it fits, and else the work group's part of a global array.
 */
final class Memory {

  private final ScratchLayout scratch;
  private final int lanes;
  private final int mostLocalSlots;
  private final List<Buffer> arguments;
  private final Map<Buffer, Integer> parameterStarts = new HashMap<>();
  private int parameterCount;
  private int localSlots;
  private int globalSlots;

  /** What has been touched since the last barrier. Any two arguments may be the same array. */
  private final BitSet read = new BitSet();

  private final BitSet written = new BitSet();
  private boolean isArgumentRead;
  private boolean isArgumentWritten;

  /** The start of some slots, in one of the kernel's arrays. */
  record Area(String array, int firstSlot, int lanes) {
    /** The code for the lane's number in a slot. */
    String at(String slot, int offset) {
      return array + "[(" + slot + " + " + (firstSlot + offset) + ") * " + lanes + " + lane]";
    }
  }

  Memory(Lowering.Lowered kernel, int lanes, int localBytes) {

    this.lanes = lanes;
    scratch = kernel.scratch();
    mostLocalSlots = localBytes / Double.BYTES / lanes;
    arguments = kernel.buffers(Buffer.Kind.ARGUMENT);
    for (Buffer buffer : kernel.buffers(Buffer.Kind.PARAMETERS)) {
      parameterStarts.put(buffer, parameterCount);
      parameterCount += kernel.bindings().numbers(buffer).length;
    }
  }

  Area of(Buffer buffer) {
    return buffer.kind() == Buffer.Kind.ARGUMENT
        ? new Area("a" + arguments.indexOf(buffer), 0, lanes)
        : area(scratch.start(buffer), scratch.slots(buffer));
  }

  String parameter(Buffer buffer, String slot, int offset) {
    return "parameters.at["
        + slot
        + " + "
        + (Objects.requireNonNull(parameterStarts.get(buffer)) + offset)
        + "]";
  }

  private Area area(int first, int slots) {
    if (first + slots <= mostLocalSlots) {
      localSlots = Math.max(localSlots, first + slots);
      return new Area("scratch", first, lanes);
    }
    globalSlots = Math.max(globalSlots, first + slots);
    return new Area("spill", first, lanes);
  }

  /** Slots that no buffer needs during one of the kernel's actions. */
  Area spare(int action, int slots) {
    return area(scratch.gap(action, slots), slots);
  }

  /** Notes what a loop or a gather touches, and tells whether a barrier must come before it. */
  boolean conflicts(Footprint footprint, BitSet alsoWritten) {
    BitSet reads = new BitSet();
    BitSet writes = (BitSet) alsoWritten.clone();
    boolean readsArgument = false;
    boolean writesArgument = false;
    for (Buffer buffer : footprint.buffers()) {
      if (buffer.kind() == Buffer.Kind.SCRATCH) {
        footprint.reads(buffer).stream().forEach(slot -> reads.set(scratch.start(buffer) + slot));
        footprint.writes(buffer).stream().forEach(slot -> writes.set(scratch.start(buffer) + slot));
      } else if (buffer.kind() == Buffer.Kind.ARGUMENT) {
        readsArgument = true;
        writesArgument |= !footprint.writes(buffer).isEmpty();
      }
    }
    boolean conflicts =
        written.intersects(reads)
            || written.intersects(writes)
            || read.intersects(writes)
            || (isArgumentWritten && readsArgument)
            || (isArgumentRead && writesArgument);
    if (conflicts) {
      passBarrier();
    }
    read.or(reads);
    written.or(writes);
    isArgumentRead |= readsArgument;
    isArgumentWritten |= writesArgument;
    return conflicts;
  }

  private void passBarrier() {
    read.clear();
    written.clear();
    isArgumentRead = false;
    isArgumentWritten = false;
  }

  int parameterCount() {
    return parameterCount;
  }

  int localNumbers() {
    return localSlots * lanes;
  }

  int spilledNumbers() {
    return globalSlots * lanes;
  }
}
