package org.bernfem.api.kernel;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.Unpromised;

/** The description of some routines and the buffers they share, for a {@link KernelCompiler}. */
public final class Program {
  private final List<Buffer> buffers = new ArrayList<>();
  private final List<Integer> scratchSlots = new ArrayList<>();
  private final List<Routine> routines = new ArrayList<>();
  private final List<Gather> gathers = new ArrayList<>();

  public Buffer argument() {
    return add(Buffer.Kind.ARGUMENT, 0);
  }

  public Buffer parameters() {
    return add(Buffer.Kind.PARAMETERS, 0);
  }

  /** Scratch memory of at least this many slots. It grows to hold all that a loop touches. */
  public Buffer scratch(int slots) {
    return add(Buffer.Kind.SCRATCH, slots);
  }

  /** A new, empty routine. */
  public Routine routine() {
    Routine routine = new Routine(routines.size());
    routines.add(routine);
    return routine;
  }

  /** A new gather. Scratch memory grows to hold its targets. */
  @Unpromised
  public Gather gather(
      Buffer from, int fromSlot, Buffer into, int intoSlot, int entries, int width) {
    Gather gather = new Gather(gathers.size(), from, fromSlot, into, intoSlot, entries, width);
    gathers.add(gather);
    return gather;
  }

  @Unpromised
  public List<Gather> gathers() {
    return List.copyOf(gathers);
  }

  @Unpromised
  public List<Buffer> buffers() {
    return List.copyOf(buffers);
  }

  /** The size that was asked for a scratch buffer. */
  @Unpromised
  public int declaredSlots(Buffer buffer) {
    return scratchSlots.get(buffer.index());
  }

  @Unpromised
  public List<Routine> routines() {
    return List.copyOf(routines);
  }

  private Buffer add(Buffer.Kind kind, int slots) {
    Buffer buffer = new Buffer(buffers.size(), kind);
    buffers.add(buffer);
    scratchSlots.add(slots);
    return buffer;
  }
}
