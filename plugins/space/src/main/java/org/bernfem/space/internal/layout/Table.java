package org.bernfem.space.internal.layout;

import java.util.Arrays;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.toolkit.internal.compiler.ArrayLengths;

/**
 * The same count of numbers for each of some items, such as cells or edges, by {@code
 * [block][column][lane]}.
 */
public final class Table {
  private final int count;
  private final int width;
  private final int lanes;
  private final int blocksPerBatch;
  private final int start;
  private final FieldArray field;

  /**
   * A table of zeros.
   *
   * @param lanes a power of two
   * @param blocksPerBatch the blocks that one call of a kernel takes. It is padded to whole
   *     batches.
   */
  public Table(int count, int width, int lanes, int blocksPerBatch) {
    this.count = count;
    this.width = width;
    this.lanes = lanes;
    this.blocksPerBatch = blocksPerBatch;
    start = Frame.MARGIN;
    field = new FieldArray(length());
  }

  private Table(Table shape, double[] array, int first) {
    count = shape.count;
    width = shape.width;
    lanes = shape.lanes;
    blocksPerBatch = shape.blocksPerBatch;
    start = first + Frame.MARGIN;
    field = FieldArray.of(array);
  }

  /** A table of zeros for the same items. */
  public Table withWidth(int other) {
    return new Table(count, other, lanes, blocksPerBatch);
  }

  /** A table of the same shape that shows the start of an array. */
  public Table over(double[] array) {
    return new Table(this, array, 0);
  }

  /**
   * A table of the same shape that starts at an index of whichever array it is to {@link #show}.
   */
  public Table startingAt(int first) {
    return new Table(this, new double[0], first);
  }

  public void show(double[] array) {
    field.show(array);
  }

  public int count() {
    return count;
  }

  public int width() {
    return width;
  }

  public int lanes() {
    return lanes;
  }

  public int batchCount() {
    return (count + blocksPerBatch * lanes - 1) / (blocksPerBatch * lanes);
  }

  /** The numbers that it takes of an array, margins included. */
  public int length() {
    return ArrayLengths.checked(
        2L * Frame.MARGIN + (long) batchCount() * blocksPerBatch * lanes * width);
  }

  public FieldArray field() {
    return field;
  }

  /** Each batch's part of it. */
  public Binding binding() {
    return Binding.of(this::field, batch -> index(batch * blocksPerBatch * lanes, 0));
  }

  public double get(int item, int column) {
    return field.read()[index(item, column)];
  }

  public void set(int item, int column, double value) {
    field.edit()[index(item, column)] = value;
  }

  /** Sets an item's columns from the given one on. */
  public void set(int item, int first, double[] values) {
    for (int k = 0; k < values.length; k++) {
      set(item, first + k, values[k]);
    }
  }

  public void set(int item, double[] values) {
    set(item, 0, values);
  }

  /** Copies a table of the same shape. */
  public void copy(Table other) {
    System.arraycopy(
        other.field.read(), other.start, field.edit(), start, length() - 2 * Frame.MARGIN);
  }

  public void clear() {
    Arrays.fill(field.edit(), start, start + length() - 2 * Frame.MARGIN, 0);
  }

  /** Where a number stands in the field. */
  public int index(int item, int column) {
    return start + BatchLayout.widened(item, width, lanes) + column * lanes;
  }
}
