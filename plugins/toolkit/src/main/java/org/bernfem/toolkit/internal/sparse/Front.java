package org.bernfem.toolkit.internal.sparse;

import java.util.Arrays;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A dense symmetric matrix from which some unknowns are eliminated, as L D Lᵀ with the 1 × 1 and 2
 * × 2 threshold pivots of Duff and Reid (1983). The others are its <em>border</em>, and come first.
 * Elimination starts at the last row, so that all inner loops start at zero, which lets the JVM
 * vectorise them.
 */
public final class Front {
  private static final int PANEL = 32;
  private static final double THRESHOLD = 0.05;

  /**
   * In a matrix with entries up to 1, a pivot may add this much to any. Definite ones always pass.
   */
  private static final double GROWTH = 4;

  private static final double[] RELEASED = {};

  private final int[] unknowns;
  private final int border;

  /** The lower triangle. An eliminated row holds its column of L. */
  private final double[][] rows;

  /**
   * The inverse of D by eliminated row: its diagonal, and the entry that joins a row to the one
   * before.
   */
  private final double[] inverses;

  private final double[] couplings;
  private int remaining;

  /**
   * Takes the unknowns' places in the vectors that will be solved for. All entries start at zero.
   */
  public Front(int[] unknowns, int border) {
    this.unknowns = unknowns.clone();
    this.border = border;
    remaining = unknowns.length;
    rows = Dense.rows(remaining, row -> new double[row + 1]);
    inverses = new double[remaining - border];
    couplings = new double[remaining - border];
  }

  /** Adds to an entry, which stands for its mirror image too. */
  public void add(int row, int column, double value) {
    rows[Math.max(row, column)][Math.min(row, column)] += value;
  }

  /** An entry of what remains. */
  public double get(int row, int column) {
    return rows[Math.max(row, column)][Math.min(row, column)];
  }

  int remaining() {
    return remaining;
  }

  int unknown(int row) {
    return unknowns[row];
  }

  /** Adds what remains of another front, whose unknowns have the given rows here. */
  void absorb(Front child, int[] rowOfUnknown) {
    int[] own = new int[child.remaining];
    Arrays.setAll(own, row -> rowOfUnknown[child.unknowns[row]]);
    for (int row = 0; row < own.length; row++) {
      double[] entries = child.rows[row];
      for (int column = 0; column <= row; column++) {
        add(own[row], own[column], entries[column]);
      }
    }
    child.releaseRemainder();
  }

  /** Frees the entries of what remains. */
  public void releaseRemainder() {
    Arrays.fill(rows, 0, remaining, RELEASED);
  }

  /** Eliminates all but the border, and tells whether that block was regular. */
  public boolean eliminateAll() {
    new Elimination(/* mayDelay= */ false).run();
    return remaining == border;
  }

  /** Eliminates what can be without growth in the border, in a matrix with entries up to 1. */
  void eliminateStably() {
    new Elimination(/* mayDelay= */ true).run();
  }

  /**
   * Applies the inverses of L and D. The entries of what remains get their share of the right side.
   */
  public void forward(double[] vector) {
    double[] local = gathered(vector);
    for (int pivot = rows.length - 1; pivot >= remaining; pivot--) {
      subtract(local, pivot, local[pivot], rows[pivot]);
    }
    for (int row = 0; row < rows.length; row++) {
      vector[unknowns[row]] = row < remaining ? local[row] : divided(local, row);
    }
  }

  private double divided(double[] local, int row) {
    double before = row > remaining ? couplings[row - border] * local[row - 1] : 0;
    double after = row + 1 < rows.length ? couplings[row + 1 - border] * local[row + 1] : 0;
    return inverses[row - border] * local[row] + before + after;
  }

  /** Completes {@link #forward}, once the entries of what remains hold their solution. */
  public void backward(double[] vector) {
    double[] local = gathered(vector);
    for (int pivot = remaining; pivot < rows.length; pivot++) {
      local[pivot] -= dot(rows[pivot], local, pivot);
      vector[unknowns[pivot]] = local[pivot];
    }
  }

  /** Summing four products first spares the total three of its four waits. */
  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    int k = 0;
    for (; k + 4 <= length; k += 4) {
      sum += (a[k] * b[k] + a[k + 1] * b[k + 1]) + (a[k + 2] * b[k + 2] + a[k + 3] * b[k + 3]);
    }
    for (; k < length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private double[] gathered(double[] vector) {
    double[] local = new double[unknowns.length];
    for (int row = 0; row < local.length; row++) {
      local[row] = vector[unknowns[row]];
    }
    return local;
  }

  private static void subtract(double[] from, int length, double factor, double[] vector) {
    for (int k = 0; k < length; k++) {
      from[k] -= factor * vector[k];
    }
  }

  /** The latest pivots form a panel, whose update of the other rows is put off. */
  private final class Elimination {
    private final boolean mayDelay;

    /** The panel's columns of L D, in the order of elimination, and room for the candidates. */
    private final double[][] columns =
        new double[Math.min(PANEL, inverses.length) + 2][rows.length];

    private int pending;

    Elimination(boolean mayDelay) {
      this.mayDelay = mayDelay;
    }

    void run() {
      int candidate = remaining;
      for (int failures = 0; failures < remaining - border; ) {
        candidate = (candidate > border ? Math.min(candidate, remaining) : remaining) - 1;
        failures = tryPivot(candidate) ? 0 : failures + 1;
        if (pending >= PANEL) {
          update();
        }
      }
      update();
    }

    private boolean tryPivot(int candidate) {
      double[] column = fill(columns[pending], candidate);
      int first = mayDelay ? 0 : border;
      double pivot = Math.abs(column[candidate]);
      double other = largest(column, first, candidate, candidate);
      if (pivot > 0
          && (pivot >= THRESHOLD * other || (mayDelay && other * other <= GROWTH * pivot))) {
        swap(candidate, remaining - 1);
        takeOne(column);
        return true;
      }
      int partner = partner(column, candidate);
      if (partner == candidate) {
        return false;
      }
      double[] second = fill(columns[pending + 1], partner);
      double joint = Math.abs(column[partner]);
      double own = largest(column, first, candidate, partner);
      double theirs = largest(second, first, candidate, partner);
      double determinant = Math.abs(column[candidate] * second[partner] - joint * joint);
      double growth =
          Math.max(Math.abs(second[partner]) * own + joint * theirs, joint * own + pivot * theirs);
      if (!(determinant > THRESHOLD * growth)) {
        return false;
      }
      swap(candidate, remaining - 1);
      swap(partner == remaining - 1 ? candidate : partner, remaining - 2);
      takeTwo(column, second);
      return true;
    }

    private int partner(double[] column, int candidate) {
      int best = candidate;
      double greatest = 0;
      for (int row = border; row < remaining; row++) {
        if (row != candidate && Math.abs(column[row]) > greatest) {
          greatest = Math.abs(column[row]);
          best = row;
        }
      }
      return best;
    }

    private double largest(double[] column, int first, int skipped, int alsoSkipped) {
      double greatest = 0;
      for (int row = first; row < remaining; row++) {
        if (Math.abs(column[row]) > greatest && row != skipped && row != alsoSkipped) {
          greatest = Math.abs(column[row]);
        }
      }
      return greatest;
    }

    /** A column with the panel's update. */
    private double[] fill(double[] column, int index) {
      System.arraycopy(rows[index], 0, column, 0, index + 1);
      for (int row = index + 1; row < remaining; row++) {
        column[row] = rows[row][index];
      }
      subtractPanel(column, remaining, index);
      return column;
    }

    private void takeOne(double[] column) {
      int pivot = --remaining;
      double inverse = 1 / column[pivot];
      inverses[pivot - border] = inverse;
      for (int k = 0; k < pivot; k++) {
        rows[pivot][k] = column[k] * inverse;
      }
      pending++;
    }

    private void takeTwo(double[] upper, double[] lower) {
      remaining -= 2;
      int low = remaining;
      int high = low + 1;
      double determinant = upper[high] * lower[low] - upper[low] * upper[low];
      double coupling = -upper[low] / determinant;
      inverses[high - border] = lower[low] / determinant;
      inverses[low - border] = upper[high] / determinant;
      couplings[high - border] = coupling;
      for (int k = 0; k < low; k++) {
        rows[high][k] = inverses[high - border] * upper[k] + coupling * lower[k];
        rows[low][k] = coupling * upper[k] + inverses[low - border] * lower[k];
      }
      rows[high][low] = 0;
      pending += 2;
    }

    private void update() {
      for (int row = 0; row < remaining; row++) {
        subtractPanel(rows[row], row + 1, row);
      }
      pending = 0;
    }

    /** Four columns at a time spare three of four loads and stores. */
    private void subtractPanel(double[] from, int length, int index) {
      int top = remaining + pending - 1;
      int k = 0;
      for (; k + 4 <= pending; k += 4) {
        subtractFour(from, length, k, top - k, index);
      }
      for (; k < pending; k++) {
        subtract(from, length, rows[top - k][index], columns[k]);
      }
    }

    private void subtractFour(double[] from, int length, int firstColumn, int firstRow, int index) {
      double a = rows[firstRow][index];
      double b = rows[firstRow - 1][index];
      double c = rows[firstRow - 2][index];
      double d = rows[firstRow - 3][index];
      double[] w = columns[firstColumn];
      double[] x = columns[firstColumn + 1];
      double[] y = columns[firstColumn + 2];
      double[] z = columns[firstColumn + 3];
      for (int k = 0; k < length; k++) {
        from[k] -= (a * w[k] + b * x[k]) + (c * y[k] + d * z[k]);
      }
    }

    private void swap(int low, int high) {
      if (low == high) {
        return;
      }
      for (int k = 0; k < low; k++) {
        exchange(rows[low], k, rows[high], k);
      }
      for (int k = low + 1; k < high; k++) {
        exchange(rows[k], low, rows[high], k);
      }
      exchange(rows[low], low, rows[high], high);
      for (int k = high + 1; k < rows.length; k++) {
        exchange(rows[k], low, rows[k], high);
      }
      for (int k = 0; k < pending + 2; k++) {
        exchange(columns[k], low, columns[k], high);
      }
      int unknown = unknowns[low];
      unknowns[low] = unknowns[high];
      unknowns[high] = unknown;
    }
  }

  private static void exchange(double[] first, int index, double[] second, int otherIndex) {
    double kept = first[index];
    first[index] = second[otherIndex];
    second[otherIndex] = kept;
  }
}
