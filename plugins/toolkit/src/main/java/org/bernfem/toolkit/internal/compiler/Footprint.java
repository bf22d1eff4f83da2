package org.bernfem.toolkit.internal.compiler;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Gather;

/** The slots that a loop or a gather reads and writes. */
public final class Footprint {
  private final Map<Buffer, BitSet> reads = new HashMap<>();
  private final Map<Buffer, BitSet> writes = new HashMap<>();
  private final Set<Buffer> buffers = new TreeSet<>(Comparator.comparingInt(Buffer::index));

  public static Footprint of(Gather gather) {
    Footprint footprint = new Footprint();
    footprint.read(gather.from(), gather.fromSlot(), gather.entries() * gather.width());
    footprint.write(gather.into(), gather.intoSlot(), gather.entries() * gather.width());
    return footprint;
  }

  /** This footprint, and the reading of a buffer's first slot. */
  public Footprint reading(Buffer flag) {
    Footprint both = new Footprint();
    both.buffers.addAll(buffers);
    both.reads.putAll(reads);
    both.writes.putAll(writes);
    both.reads.put(flag, (BitSet) reads(flag).clone());
    both.read(flag, 0, 1);
    return both;
  }

  void read(Buffer buffer, int first, int count) {
    mark(reads, buffer, first, count);
  }

  void write(Buffer buffer, int first, int count) {
    mark(writes, buffer, first, count);
  }

  /**
   * An argument may start in the middle of its array, so only scratch memory has no slot below 0.
   */
  private void mark(Map<Buffer, BitSet> slots, Buffer buffer, int first, int count) {
    if (first < 0 && buffer.kind() == Buffer.Kind.SCRATCH) {
      throw new IllegalArgumentException("a loop uses the slot " + first + " of a scratch buffer");
    }
    buffers.add(buffer);
    slots
        .computeIfAbsent(buffer, absent -> new BitSet())
        .set(Math.max(0, first), Math.max(0, first) + count);
  }

  /** Those that it touches, in the program's order. */
  public Set<Buffer> buffers() {
    return buffers;
  }

  public BitSet reads(Buffer buffer) {
    return reads.getOrDefault(buffer, new BitSet());
  }

  public BitSet writes(Buffer buffer) {
    return writes.getOrDefault(buffer, new BitSet());
  }

  /** The slot after the last that it touches. */
  int end(Buffer buffer) {
    return Math.max(reads(buffer).length(), writes(buffer).length());
  }
}
