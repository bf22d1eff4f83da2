package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.Halo;

/** What the sensor knows of each cell in the stage at hand, stored by batch. */
final class CellRecords {
  /** The numbers of a record that come once for each variable. */
  enum Entry {
    /** The root mean square jump across the faces, over the variable's scale. */
    JUMP,
    SCALE,
    /** The range that the cell offers its neighbourhood before the stage. */
    OLD_MIN,
    OLD_MAX,
    /** The range of its coefficients after an unlimited Euler step. */
    NEW_MIN,
    NEW_MAX,
    /** By how much a smooth extremum may rise (if positive) or fall (if negative). */
    BULGE
  }

  /** The slot that counts the positive quantities that the stage leaves negative, or NaN. */
  static final int VIOLATIONS = 0;

  /** The slot of the greatest {@link Entry#JUMP}, or of infinity if the density is not resolved. */
  static final int GREATEST_JUMP = 1;

  /** The slot of the widest range of a variable's coefficients, over its scale. */
  static final int SPAN = 2;

  private final int lanes;
  private final int width;
  private final int batchSize;
  private final double[] numbers;
  private final int[] starts;
  private final Halo.Channel channel;
  private final Halo.Channel spans;

  CellRecords(DiscreteSpace space) {
    BatchLayout layout = space.layout();
    lanes = layout.lanes();
    width = space.width();
    batchSize = (SPAN + 1 + Entry.values().length * width) * lanes;
    numbers = new double[Frame.MARGIN + layout.storedBatchCount() * batchSize];
    starts = new int[layout.cellCount()];
    Arrays.setAll(starts, cell -> start(layout.batchOf(cell)) + layout.laneOf(cell));
    channel =
        space
            .halo()
            .channel(
                cell ->
                    IntStream.range(0, batchSize / lanes).map(slot -> starts[cell] + slot * lanes));
    spans = space.halo().channel(cell -> IntStream.of(starts[cell] + SPAN * lanes));
  }

  /** Fetches the spans of the ghosts. It is collective. */
  void shareSpans() {
    spans.update(numbers);
  }

  /** Fetches the records of the ghosts. It is collective. */
  void share() {
    channel.update(numbers);
  }

  /** The slot of an entry's first variable. */
  @SuppressWarnings("EnumOrdinal") // The order of the constants is the layout.
  int slot(Entry entry) {
    return SPAN + 1 + entry.ordinal() * width;
  }

  void bind(Frame frame, Buffer buffer, Batch batch) {
    frame.bind(buffer, numbers, start(batch));
  }

  double get(int cell, int slot) {
    return numbers[starts[cell] + slot * lanes];
  }

  double get(int cell, Entry entry, int variable) {
    return get(cell, slot(entry) + variable);
  }

  private int start(Batch batch) {
    return Frame.MARGIN + batch.index() * batchSize;
  }
}
