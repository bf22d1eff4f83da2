package org.bernfem.dg.internal.sensor;

import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.BatchLayout;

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
  private final CellValues values;
  private final double[] numbers;
  private final int[] starts;
  private final Runnable spans;

  CellRecords(DiscreteSpace space) {
    BatchLayout layout = space.layout();
    lanes = layout.lanes();
    width = space.width();
    values = new CellValues(space, SPAN + 1 + Entry.values().length * width);
    numbers = values.field().read();
    starts = IntStream.range(0, layout.cellCount()).map(cell -> values.index(cell, 0)).toArray();
    spans = space.device().compile(values.sharing(SPAN, SPAN + 1));
  }

  /** Fetches the spans of the ghosts. It is collective. */
  void shareSpans() {
    spans.run();
  }

  /** Fetches the records of the ghosts. It is collective. */
  void share() {
    values.share();
  }

  /** The slot of an entry's first variable. */
  @SuppressWarnings("EnumOrdinal") // The order of the constants is the layout.
  int slot(Entry entry) {
    return SPAN + 1 + entry.ordinal() * width;
  }

  /** A new buffer with a batch's records. */
  Buffer in(CellProgram cells) {
    return values.in(cells).buffer();
  }

  double get(int cell, int slot) {
    return numbers[starts[cell] + slot * lanes];
  }

  double get(int cell, Entry entry, int variable) {
    return get(cell, slot(entry) + variable);
  }
}
