package org.bernfem.toolkit.internal.compiler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Program;

/** Where each scratch buffer lies. Buffers that are never live at the same time share memory. */
public final class ScratchLayout {
  private final Map<Buffer, Span> spans = new LinkedHashMap<>();
  private final Set<Buffer> zeroed = new LinkedHashSet<>();

  /** A buffer's size, and the first and the last operation that it must last for. */
  private static final class Span {
    int start;
    int slots;
    int first = Integer.MAX_VALUE;
    int last;
  }

  /**
   * Lays out the buffers that some operations touch.
   *
   * @param lasts which buffers must keep their contents throughout
   */
  public ScratchLayout(Program program, List<Footprint> operations, Predicate<Buffer> lasts) {
    Map<Buffer, BitSet> written = new HashMap<>();
    for (int index = 0; index < operations.size(); index++) {
      Footprint operation = operations.get(index);
      for (Buffer buffer : operation.buffers()) {
        if (buffer.kind() == Buffer.Kind.SCRATCH) {
          Span span = spans.computeIfAbsent(buffer, absent -> new Span());
          span.slots =
              Math.max(span.slots, Math.max(program.declaredSlots(buffer), operation.end(buffer)));
          span.first = Math.min(span.first, index);
          span.last = index;
          BitSet known = written.computeIfAbsent(buffer, absent -> new BitSet());
          if (!lasts.test(buffer)
              && operation.reads(buffer).stream().anyMatch(slot -> !known.get(slot))) {
            zeroed.add(buffer);
          }
          known.or(operation.writes(buffer));
        }
      }
    }
    spans.forEach(
        (buffer, span) -> {
          if (lasts.test(buffer) || zeroed.contains(buffer)) {
            span.first = 0;
            span.last = operations.size();
          }
        });
    place();
  }

  /** The layout for a {@link Frame}, in which all buffers last. */
  public static ScratchLayout lasting(Program program, List<Footprint> operations) {
    Footprint all = new Footprint();
    program.buffers().forEach(buffer -> all.write(buffer, 0, 0));
    return new ScratchLayout(
        program, Stream.concat(Stream.of(all), operations.stream()).toList(), buffer -> true);
  }

  /** The largest goes first, and each into the lowest gap that holds it. */
  private void place() {
    List<Span> placed = new ArrayList<>();
    for (Span span :
        spans.values().stream().sorted(Comparator.comparingInt(own -> -own.slots)).toList()) {
      fit(span, placed);
      placed.add(span);
    }
  }

  public Set<Buffer> buffers() {
    return spans.keySet();
  }

  /** The buffers that are read before they are written, and must start as zeros. */
  public Set<Buffer> zeroed() {
    return zeroed;
  }

  /** A buffer's first slot. */
  public int start(Buffer buffer) {
    return Objects.requireNonNull(spans.get(buffer)).start;
  }

  public int slots(Buffer buffer) {
    return Objects.requireNonNull(spans.get(buffer)).slots;
  }

  /** The start of the lowest run of this many slots that no buffer needs during an operation. */
  public int gap(int operation, int slots) {
    Span wanted = new Span();
    wanted.slots = slots;
    wanted.first = operation;
    wanted.last = operation;
    fit(wanted, spans.values());
    return wanted.start;
  }

  private static void fit(Span span, Collection<Span> placed) {
    for (Span other : placed.stream().sorted(Comparator.comparingInt(own -> own.start)).toList()) {
      if (other.first <= span.last
          && span.first <= other.last
          && other.start < span.start + span.slots) {
        span.start = Math.max(span.start, other.start + other.slots);
      }
    }
  }

  /** The slots of all. */
  public int slots() {
    return spans.values().stream().mapToInt(span -> span.start + span.slots).max().orElse(0);
  }
}
