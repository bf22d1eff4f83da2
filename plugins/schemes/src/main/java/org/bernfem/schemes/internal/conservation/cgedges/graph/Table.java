package org.bernfem.schemes.internal.conservation.cgedges.graph;

import java.util.Arrays;
import org.bernfem.api.kernel.Frame;
import org.bernfem.toolkit.internal.space.BatchLayout;

/** Numbers for each of some items, such as nodes or edges, by {@code [block][column][lane]}. */
public final class Table {
  /** The blocks that one call of a kernel takes. Tables are padded to whole chunks. */
  static final int CHUNK = 16;

  private final int count;
  private final int width;
  private final int lanes;
  private double[] array;
  private int start = Frame.MARGIN;

  /** A table of zeros. The lanes are a power of two. */
  Table(int count, int width, int lanes) {
    this(count, width, lanes, new double[0]);
    array = new double[length()];
  }

  private Table(int count, int width, int lanes, double[] array) {
    this.count = count;
    this.width = width;
    this.lanes = lanes;
    this.array = array;
  }

  /** A table of zeros for the same items. */
  public Table withWidth(int other) {
    return new Table(count, other, lanes);
  }

  public int count() {
    return count;
  }

  public int width() {
    return width;
  }

  /** The numbers that it takes of an array, margins included. */
  public int length() {
    return BatchLayout.arrayLength(2L * Frame.MARGIN + (long) chunkCount() * CHUNK * lanes * width);
  }

  /** Lets it show the part of another array that starts at an index. */
  public void show(double[] other, int first) {
    array = other;
    start = first + Frame.MARGIN;
  }

  /** A table of the same shape that shows the start of an array. */
  public Table over(double[] other) {
    return new Table(count, width, lanes, other);
  }

  public double get(int item, int column) {
    return array[index(item, column)];
  }

  public void set(int item, int column, double value) {
    array[index(item, column)] = value;
  }

  /** Sets all columns of an item. */
  public void set(int item, double[] values) {
    for (int column = 0; column < width; column++) {
      set(item, column, values[column]);
    }
  }

  /** Copies a table of the same shape. */
  public void copy(Table other) {
    System.arraycopy(other.array, other.start, array, start, length() - 2 * Frame.MARGIN);
  }

  public void clear() {
    Arrays.fill(array, start, start + length() - 2 * Frame.MARGIN, 0);
  }

  int chunkCount() {
    return (count + CHUNK * lanes - 1) / (CHUNK * lanes);
  }

  int lanes() {
    return lanes;
  }

  double[] array() {
    return array;
  }

  int index(int item, int column) {
    return index(item) + column * lanes;
  }

  /** Where an item's first column stands in the array. */
  int index(int item) {
    int lane = item & (lanes - 1);
    return start + (item - lane) * width + lane;
  }
}
