package org.bernfem.core.internal.mesh.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds the boxes that hold a point. It is a packed R-tree (Kamel and Faloutsos, On Packing
 * R-trees, 1993), so it is quick if boxes with near numbers are near in space.
 */
public final class BoxTree {
  private static final int FAN_OUT = 8;

  private final int dimension;

  /** From the leaves up: for each box its lower and then its upper corner. */
  private final List<double[]> levels = new ArrayList<>();

  /** Takes each box as its lower and upper corner. */
  public BoxTree(int dimension, int count, IntFunction<double[][]> boxes) {
    this.dimension = dimension;
    double[] level = new double[Math.multiplyExact(2 * dimension, count)];
    for (int box = 0; box < count; box++) {
      double[][] corners = boxes.apply(box);
      System.arraycopy(corners[0], 0, level, 2 * dimension * box, dimension);
      System.arraycopy(corners[1], 0, level, 2 * dimension * box + dimension, dimension);
    }
    levels.add(level);
    while (level.length > 2 * dimension * FAN_OUT) {
      level = enclose(level);
      levels.add(level);
    }
  }

  private double[] enclose(double[] children) {
    int width = 2 * dimension;
    int count = children.length / width;
    double[] parents = new double[width * ((count + FAN_OUT - 1) / FAN_OUT)];
    for (int child = 0; child < count; child++) {
      for (int k = 0; k < width; k++) {
        int at = width * (child / FAN_OUT) + k;
        double value = children[width * child + k];
        boolean wider = k < dimension ? value < parents[at] : value > parents[at];
        if (wider || child % FAN_OUT == 0) {
          parents[at] = value;
        }
      }
    }
    return parents;
  }

  /** The numbers of the boxes that hold a point, ascending. */
  public int[] holding(double[] point) {
    IntStream.Builder found = IntStream.builder();
    search(levels.size() - 1, 0, point, found);
    return found.build().toArray();
  }

  private void search(int level, int first, double[] point, IntConsumer found) {
    double[] boxes = levels.get(level);
    int end = Math.min(first + FAN_OUT, boxes.length / (2 * dimension));
    for (int box = first; box < end; box++) {
      boolean holds = true;
      for (int axis = 0; axis < dimension && holds; axis++) {
        int low = 2 * dimension * box + axis;
        holds = boxes[low] <= point[axis] && point[axis] <= boxes[low + dimension];
      }
      if (holds && level == 0) {
        found.accept(box);
      } else if (holds) {
        search(level - 1, box * FAN_OUT, point, found);
      }
    }
  }
}
