package org.bernfem.weak.internal.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Several spaces, whose coefficients and jets follow each other. In a cell, all are written in the
 * same scalar element.
 */
public final class MixedSpace {
  private final List<PatternSpace> spaces;
  private final int[] firstEntries;
  private final int[] firstJets;

  private final Turns turns;

  public MixedSpace(List<PatternSpace> spaces) {
    this(spaces, Turns.NONE);
  }

  /** Takes copies of one scalar space, if any vectors are turned. */
  public MixedSpace(List<PatternSpace> spaces, Turns turns) {
    this.turns = turns;
    this.spaces = List.copyOf(spaces);
    firstEntries = new int[spaces.size() + 1];
    firstJets = new int[spaces.size() + 1];
    for (int k = 0; k < spaces.size(); k++) {
      firstEntries[k + 1] = Math.addExact(firstEntries[k], spaces.get(k).size());
      firstJets[k + 1] = firstJets[k] + spaces.get(k).proxy().jetSize(mesh().dimension());
    }
  }

  public Mesh mesh() {
    return spaces.get(0).mesh();
  }

  int count() {
    return spaces.size();
  }

  public PatternSpace space(int number) {
    return spaces.get(number);
  }

  /** The length of a vector. */
  public int size() {
    return firstEntries[count()];
  }

  int firstEntry(int space) {
    return firstEntries[space];
  }

  int spaceOf(int entry) {
    return holding(firstEntries, entry);
  }

  int spaceOfJet(int entry) {
    return holding(firstJets, entry);
  }

  private static int holding(int[] starts, int entry) {
    int space = 0;
    while (entry >= starts[space + 1]) {
      space++;
    }
    return space;
  }

  /** Where a space starts in the jet; after the last one, the jet's size. */
  int firstJet(int space) {
    return firstJets[space];
  }

  Element scalar(int cell) {
    return spaces.get(0).basis(cell).scalar();
  }

  /** The entries of a vector that a cell's functions have. */
  int[] entries(int cell) {
    return IntStream.range(0, count())
        .flatMap(
            k -> Arrays.stream(spaces.get(k).numbers(cell)).map(number -> firstEntries[k] + number))
        .toArray();
  }

  /** Those of the functions with a trace on a face. */
  int[] entries(int cell, int face) {
    return IntStream.range(0, count())
        .flatMap(k -> spaces.get(k).numbers(cell, face).map(number -> firstEntries[k] + number))
        .toArray();
  }

  /** A cell's coefficients in one space. */
  double[] gathered(double[] vector, int space, int cell) {
    int[] numbers = spaces.get(space).numbers(cell);
    if (turns.actOn(cell)) {
      double[] all = Arrays.stream(entries(cell)).mapToDouble(entry -> vector[entry]).toArray();
      return Arrays.copyOfRange(
          turns.apply(cell, functions(cell), all, /* intoCell= */ true),
          space * numbers.length,
          (space + 1) * numbers.length);
    }
    return Dense.vector(numbers.length, k -> vector[firstEntries[space] + numbers[k]]);
  }

  Turns turns() {
    return turns;
  }

  /** All of a cell's functions in the first space. */
  int[] functions(int cell) {
    return IntStream.range(0, spaces.get(0).basis(cell).size()).toArray();
  }

  /** Integrals against some of a cell's functions, in the frames of the shared coefficients. */
  double[] shared(int cell, int[] functions, double[] integrals) {
    return turns.actOn(cell)
        ? turns.apply(cell, functions, integrals, /* intoCell= */ false)
        : integrals;
  }

  /** The same for a matrix, which is given row by row in the end. */
  double[] shared(int cell, int[] functions, double[][] rows) {
    UnaryOperator<double[][]> side =
        own -> Dense.transposed(Dense.rows(own, row -> shared(cell, functions, row)));
    return Dense.flat(turns.actOn(cell) ? side.apply(side.apply(rows)) : rows);
  }

  /**
   * The entries that condensation can eliminate. A broken scalar keeps one in each cell, since no
   * interior divergence balances its constant.
   */
  BitSet interior() {
    BitSet interior = new BitSet();
    for (int k = 0; k < count(); k++) {
      PatternSpace space = spaces.get(k);
      for (int cell = 0; cell < mesh().cellCount(); cell++) {
        int[] numbers = space.numbers(cell);
        for (int function = space.proxy() == Proxy.BROKEN ? 1 : 0;
            function < numbers.length;
            function++) {
          interior.set(firstEntries[k] + numbers[function], space.basis(cell).isInterior(function));
        }
      }
    }
    return interior;
  }

  /** The matrix that takes a reference jet to that in the mesh. */
  double[][] toPhysical(double[][] jacobian) {
    double[][] matrix = new double[firstJets[count()]][firstJets[count()]];
    for (int k = 0; k < count(); k++) {
      double[][] block = spaces.get(k).proxy().toPhysical(jacobian);
      for (int row = 0; row < block.length; row++) {
        System.arraycopy(block[row], 0, matrix[firstJets[k] + row], firstJets[k], block.length);
      }
    }
    return matrix;
  }
}
