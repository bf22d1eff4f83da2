package org.bernfem.cpu.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.Instruction.Kind;

/**
 * The kernels and tables of a {@link Gather}. Lanes whose sources lie side by side, as neighbouring
 * cells' mostly do, form a layer, which one unaligned load fetches and one mask selects. Where
 * there are many layers, each lane's number is broadcast instead. Both beat the processor's indexed
 * loads.
 */
final class GatherKernels {
  /** With a layer for each lane, broadcasts are faster: they never straddle a cache line. */
  private static final int MOST_LAYERS = Math.min(4, Platform.NARROWEST_SLOT - 1);

  /**
   * The kernels for each part of an entry: one for each number of layers, and last that by lanes.
   */
  static final int VARIANTS = MOST_LAYERS + 1;

  /**
   * A table starts with its variant, and then the buffers of the masks, the target and the source.
   */
  static final int HEADER_LENGTH = 4;

  /** The slots that one kernel moves, within the JVM's budget for inlining. */
  private static final int PART_WIDTH = 6;

  /** A row of a table moves one vector of an entry's slots. */
  private static final int VECTOR = Platform.NARROWEST_SLOT;

  private static final int SOURCE = 0;
  private static final int TARGET = 1;
  private static final int MASKS = 2;

  private GatherKernels() {}

  /** For each part of an entry, its variants. */
  static List<Segment> segments(Gather gather, int lanes) {
    List<Segment> segments = new ArrayList<>();
    for (int first = 0; first < gather.width(); first += PART_WIDTH) {
      int end = Math.min(first + PART_WIDTH, gather.width());
      for (int layers = 1; layers <= MOST_LAYERS; layers++) {
        segments.add(byLayers(layers, first, end, lanes));
      }
      segments.add(byLanes(first, end, lanes));
    }
    return segments;
  }

  /** Its ports are the target, the masks, and each lane's source. */
  private static Segment byLanes(int firstSlot, int endSlot, int lanes) {
    Code code = new Code(endSlot - firstSlot);
    List<Integer> arrayOfPort = new ArrayList<>(List.of(TARGET, MASKS));
    for (int lane = 0; lane < VECTOR; lane++) {
      arrayOfPort.add(SOURCE);
      int port = 2 + lane;
      code.merge(
          Instruction.read(Kind.LOAD, 1, 1 << lane),
          k -> Instruction.read(Kind.BROADCAST, port, (firstSlot + k) * lanes));
    }
    return new Segment(
        code.storedAt(firstSlot), arrayOfPort, Set.of(1), lanes, VECTOR, /* isSelective= */ false);
  }

  /**
   * Its ports are the target, the first layer's source, and each further layer's mask and source.
   */
  private static Segment byLayers(int layers, int firstSlot, int endSlot, int lanes) {
    Code code = new Code(endSlot - firstSlot);
    List<Integer> arrayOfPort = new ArrayList<>(List.of(TARGET));
    for (int layer = 0; layer < layers; layer++) {
      arrayOfPort.addAll(layer == 0 ? List.of(SOURCE) : List.of(MASKS, SOURCE));
      int port = 2 * layer + 1;
      code.merge(
          Instruction.read(Kind.LOAD, port - 1, 0),
          k -> Instruction.read(Kind.LOAD, port, firstSlot + k));
    }
    return new Segment(
        code.storedAt(firstSlot), arrayOfPort, Set.of(), lanes, VECTOR, /* isSelective= */ false);
  }

  /** A slot for each set of lanes, with 1 in those lanes. */
  static double[] masks(int lanes) {
    int sets = 1 << VECTOR;
    double[] masks = new double[Frame.MARGIN + sets * lanes];
    for (int k = 0; k < sets * lanes; k++) {
      masks[Frame.MARGIN + k] = ((k / lanes) >> (k % lanes)) & 1;
    }
    return masks;
  }

  /** See {@code KernelCompiler.table}. */
  static int[] table(Gather gather, int[] given, int lanes) {
    int[] sources = given.clone();
    int[] masks = new int[sources.length];
    int layers = 1;
    for (int first = 0; first < sources.length; first += VECTOR) {
      if (fillIn(sources, first)) {
        layers = Math.max(layers, findLayers(sources, first, masks));
      }
    }
    IntStream.Builder table =
        IntStream.builder()
            .add(Math.min(layers, VARIANTS) - 1)
            .add(BufferLayout.MASKS)
            .add(BufferLayout.indexOf(gather.into()))
            .add(BufferLayout.indexOf(gather.from()));
    int from = gather.fromSlot() * lanes;
    for (int first = 0; first < sources.length; first += VECTOR) {
      if (sources[first] == Gather.ANY) {
        continue;
      }
      table.add((gather.intoSlot() + first / lanes * gather.width()) * lanes + first % lanes);
      if (layers > MOST_LAYERS) {
        table.add(0);
        for (int lane = 0; lane < VECTOR; lane++) {
          table.add(from + sources[first + lane]);
        }
        continue;
      }
      table.add(from + sources[first]);
      for (int layer = 1, mask = masks[first]; layer < layers; layer++) {
        // Spare layers repeat the last one.
        mask = masks[first + layer] == 0 ? mask : masks[first + layer];
        int lane = Integer.numberOfTrailingZeros(mask);
        table.add(mask * lanes).add(from + sources[first + lane] - lane);
      }
    }
    return table.build().toArray();
  }

  /** Lets the lanes of a vector that have no source follow one that has, if there is one. */
  private static boolean fillIn(int[] sources, int first) {
    int leader = first;
    while (leader < first + VECTOR && sources[leader] == Gather.ANY) {
      leader++;
    }
    for (int lane = first; leader < first + VECTOR && lane < first + VECTOR; lane++) {
      sources[lane] = sources[lane] == Gather.ANY ? sources[leader] + lane - leader : sources[lane];
    }
    return leader < first + VECTOR;
  }

  /** Writes the lanes of each layer of a vector, from its first index on, and counts the layers. */
  private static int findLayers(int[] sources, int first, int[] masks) {
    int count = 0;
    for (int left = (1 << VECTOR) - 1; left != 0; left &= ~masks[first + count++]) {
      int leader = Integer.numberOfTrailingZeros(left);
      for (int lane = leader; lane < VECTOR; lane++) {
        boolean follows = sources[first + lane] - lane == sources[first + leader] - leader;
        masks[first + count] |= follows ? 1 << lane : 0;
      }
    }
    return count;
  }

  /** The instructions that put some slots together. */
  private static final class Code {
    private final List<Instruction> instructions = new ArrayList<>();
    private final int[] values;

    Code(int slots) {
      values = new int[slots];
    }

    /** Takes each slot's read in the lanes of the mask; the first reads in all lanes. */
    void merge(Instruction mask, IntFunction<Instruction> read) {
      if (instructions.isEmpty()) {
        Arrays.setAll(values, k -> append(read.apply(k)));
        return;
      }
      int zero = append(Instruction.constant(0));
      int chosen = append(mask);
      Arrays.setAll(
          values,
          k ->
              append(
                  Instruction.compute(
                      Kind.SELECT,
                      Operation.LESS,
                      List.of(zero, chosen, append(read.apply(k)), values[k]))));
    }

    List<Instruction> storedAt(int firstSlot) {
      for (int k = 0; k < values.length; k++) {
        append(Instruction.store(0, firstSlot + k, values[k], Operation.CONSTANT));
      }
      return instructions;
    }

    private int append(Instruction instruction) {
      instructions.add(instruction);
      return instructions.size() - 1;
    }
  }
}
