package org.bernfem.weak.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.weak.internal.pieces.Jets;
import org.bernfem.weak.internal.pieces.PieceProgram;
import org.bernfem.weak.internal.pieces.Pieces;
import org.bernfem.weak.internal.pieces.Point;

/**
 * The matrix that a linearised form has between the reference jets of test and trial functions. It
 * is stored for each point of some pieces, or once for a cell in which it is constant.
 */
final class PointCoefficients {
  static final int ZERO = -1;

  private static final double SYMMETRY_TOLERANCE = 1e-12;

  private final Pieces pieces;
  private final int stride;
  private final int pointsPerDirection;
  private final boolean isUniform;
  private final int pointCount;

  /** Where each entry of the matrix stands among a point's numbers. */
  private final int[][] slots;

  private final int slotCount;
  private final PieceProgram program;
  private final PointInputs inputs;
  private final Table table;

  /**
   * Lays the numbers out.
   *
   * @param rows the matrix between physical jets
   * @param pointsPerDirection those of the rule, which need not be the domain's
   */
  PointCoefficients(Domain domain, Pieces pieces, List<Vec> rows, int pointsPerDirection) {
    this.pieces = pieces;
    this.pointsPerDirection = pointsPerDirection;
    stride = domain.symbols().jetStride();
    Vec entries = rows.stream().reduce(Vec::concat).orElseThrow();
    isUniform =
        pieces.isAffine()
            && !domain.symbols().dependOnState(entries)
            && Collections.disjoint(entries.symbols(), Set.of("x", "y", "z"));
    pointCount =
        isUniform ? 1 : pieces.element(domain.space()).quadrature(pointsPerDirection).size();
    program = new PieceProgram(domain.space(), pieces);
    inputs = new PointInputs(program, domain.symbols(), entries, pointsPerDirection);
    Loop loop = program.loop("coefficients", pointCount);
    Point point = inputs.point(loop);
    List<Vec> pulledBack = pulledBack(point, inputs.evaluate(loop, point, entries), rows.size());
    slots = new int[rows.size()][rows.size()];
    List<Expr> stored = assignSlots(pulledBack, isWrittenSymmetric(rows));
    slotCount = stored.size();
    table = program.table(pointCount * slotCount);
    loop.striding(program.argument(table), slotCount).set(0, Vec.of(stored).times(point.measure()));
  }

  private static List<Vec> pulledBack(Point point, Vec entries, int size) {
    List<Vec> rows =
        IntStream.range(0, size)
            .mapToObj(row -> point.pulledBack(entries.slice(row * size, (row + 1) * size)))
            .toList();
    return transposed(transposed(rows).stream().map(point::pulledBack).toList());
  }

  private static List<Vec> transposed(List<Vec> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(column -> Vec.of(rows.size(), row -> rows.get(row).get(column)))
        .toList();
  }

  private static boolean isWrittenSymmetric(List<Vec> rows) {
    List<Vec> columns = transposed(rows);
    return IntStream.range(0, rows.size())
        .allMatch(k -> rows.get(k).components().equals(columns.get(k).components()));
  }

  private List<Expr> assignSlots(List<Vec> rows, boolean isSymmetric) {
    List<Expr> stored = new ArrayList<>();
    for (int row = 0; row < slots.length; row++) {
      for (int column = 0; column < slots.length; column++) {
        Expr entry = rows.get(row).get(column);
        if (isSymmetric && column < row) {
          slots[row][column] = slots[column][row];
        } else if (entry.is(0)) {
          slots[row][column] = ZERO;
        } else {
          slots[row][column] = stored.size();
          stored.add(entry);
        }
      }
    }
    return stored;
  }

  /** Computes the numbers for the form linearised at a state. */
  void update(Moment moment, double[] unknowns) {
    inputs.set(moment);
    program.run(unknowns);
  }

  Pieces pieces() {
    return pieces;
  }

  boolean isUniform() {
    return isUniform;
  }

  int pointsPerDirection() {
    return pointsPerDirection;
  }

  Jets.Usage testUsage() {
    return Jets.Usage.of(
        slots.length, stride, row -> Arrays.stream(slots[row]).anyMatch(slot -> slot != ZERO));
  }

  Jets.Usage trialUsage() {
    return Jets.Usage.of(
        slots.length, stride, column -> Stream.of(slots).anyMatch(row -> row[column] != ZERO));
  }

  /** The product with the jet at point k in iteration k, in a program for the same pieces. */
  Vec times(PieceProgram product, Loop loop, Vec jet) {
    Vec numbers =
        loop.striding(product.argument(table), isUniform ? 0 : slotCount).get(0, slotCount);
    IntFunction<Expr> entry = slot -> slot == ZERO ? Expr.ZERO : numbers.get(slot);
    return Vec.of(
        slots.length, row -> Vec.of(slots.length, k -> entry.apply(slots[row][k])).dot(jet));
  }

  /** A piece's coefficients between two unknowns, as a {@link MatrixRule} takes them. */
  double[][][] between(int batch, int lane, int test, int trial, int derivatives) {
    double[][][] block = new double[derivatives][derivatives][];
    for (int a = 0; a < derivatives; a++) {
      for (int b = 0; b < derivatives; b++) {
        int slot = slots[test * stride + a][trial * stride + b];
        block[a][b] = new double[slot == ZERO ? 0 : pointCount];
        for (int point = 0; point < block[a][b].length; point++) {
          block[a][b][point] = table.get(batch * table.lanes() + lane, point * slotCount + slot);
        }
      }
    }
    return block;
  }

  /**
   * Whether every number equals its mirror image, to round-off beside itself or the diagonal of its
   * row and column. Other numbers are in other units, and no measure for it.
   */
  boolean isSymmetric(int lanes) {
    List<int[]> pairs = new ArrayList<>();
    for (int row = 0; row < slots.length; row++) {
      for (int column = 0; column < row; column++) {
        if (slots[row][column] != slots[column][row]) {
          pairs.add(new int[] {row, column});
        }
      }
    }
    return pairs.isEmpty()
        || IntStream.range(0, pieces.batchCount() * pointCount * lanes)
            .allMatch(k -> agree(pairs, k / lanes / pointCount, k / lanes % pointCount, k % lanes));
  }

  private boolean agree(List<int[]> pairs, int batch, int point, int lane) {
    IntToDoubleFunction number =
        slot ->
            slot == ZERO ? 0 : table.get(batch * table.lanes() + lane, point * slotCount + slot);
    for (int[] pair : pairs) {
      int row = pair[0];
      int column = pair[1];
      double own = number.applyAsDouble(slots[row][column]);
      double diagonal =
          number.applyAsDouble(slots[row][row]) * number.applyAsDouble(slots[column][column]);
      if (Math.abs(own - number.applyAsDouble(slots[column][row]))
          > SYMMETRY_TOLERANCE * Math.max(Math.abs(own), Math.sqrt(Math.abs(diagonal)))) {
        return false;
      }
    }
    return true;
  }
}
