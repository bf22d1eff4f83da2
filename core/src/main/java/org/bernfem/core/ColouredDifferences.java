package org.bernfem.core;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.scheme.Field;

/**
 * Assembles a Jacobian from differences. Cells that reach no common cell have one colour, and are
 * changed together (Curtis, Powell and Reid, "On the estimation of sparse Jacobian matrices").
 */
final class ColouredDifferences {
  private final UnaryOperator<double[]> response;
  private final int length;

  /**
   * For each cell and each of its coefficients, the place in a state and the size of its change.
   */
  private final int[][] places;

  private final double[][] changes;

  /** Each cell's first row, and then the number of rows. */
  private final int[] starts;

  /**
   * Takes the change of the rate for a change of the state, and a small change for each variable.
   */
  ColouredDifferences(
      StateSpace space, UnaryOperator<double[]> response, IntToDoubleFunction change) {
    this.response = response;
    length = space.operator().newState().length;
    Field numbered =
        space.operator().storedField(IntStream.range(0, length).asDoubleStream().toArray());
    places = new int[space.mesh().cellCount()][];
    changes = new double[places.length][];
    starts = new int[places.length + 1];
    for (int cell = 0; cell < places.length; cell++) {
      double[][] rows = numbered.coefficients(cell);
      places[cell] = Arrays.stream(Doubles.concat(rows)).mapToInt(place -> (int) place).toArray();
      changes[cell] =
          IntStream.range(0, places[cell].length)
              .mapToDouble(k -> change.applyAsDouble(k / rows[0].length))
              .toArray();
      starts[cell + 1] = starts[cell] + places[cell].length;
    }
    if (Stream.of(places).flatMapToInt(Arrays::stream).distinct().count()
        != starts[places.length]) {
      throw new UnsupportedOperationException(
          "this scheme's cells share their coefficients; take the Jacobian's products");
    }
  }

  SparseMatrix matrix() {
    List<BitSet> reaches = IntStream.range(0, places.length).mapToObj(this::reach).toList();
    SparseMatrix.Builder entries =
        SparseMatrix.builder(starts[places.length], starts[places.length]);
    for (List<Integer> colour : colours(reaches)) {
      int most = colour.stream().mapToInt(cell -> places[cell].length).max().orElseThrow();
      for (int k = 0; k < most; k++) {
        addColumns(colour, k, reaches, entries);
      }
    }
    return entries.build();
  }

  /** The cells whose rates depend on one. Its changes are irregular, so that none cancel. */
  private BitSet reach(int cell) {
    double[] change = new double[length];
    for (int k = 0; k < places[cell].length; k++) {
      change[places[cell][k]] = changes[cell][k] * Math.sin(1.0 + k * k);
    }
    double[] rates = response.apply(change);
    BitSet reached = new BitSet();
    for (int other = 0; other < places.length; other++) {
      for (int place : places[other]) {
        if (rates[place] != 0) {
          reached.set(other);
        }
      }
    }
    return reached;
  }

  private static List<List<Integer>> colours(List<BitSet> reaches) {
    List<List<Integer>> colours = new ArrayList<>();
    List<BitSet> covered = new ArrayList<>();
    for (int cell = 0; cell < reaches.size(); cell++) {
      int colour = 0;
      while (colour < colours.size() && covered.get(colour).intersects(reaches.get(cell))) {
        colour++;
      }
      if (colour == colours.size()) {
        colours.add(new ArrayList<>());
        covered.add(new BitSet());
      }
      colours.get(colour).add(cell);
      covered.get(colour).or(reaches.get(cell));
    }
    return colours;
  }

  /** Adds the column of coefficient k for each cell of a colour that has so many. */
  private void addColumns(
      List<Integer> colour, int k, List<BitSet> reaches, SparseMatrix.Builder entries) {
    List<Integer> cells = colour.stream().filter(cell -> k < places[cell].length).toList();
    double[] change = new double[length];
    cells.forEach(cell -> change[places[cell][k]] = changes[cell][k]);
    double[] rates = response.apply(change);
    for (int cell : cells) {
      for (int other : reaches.get(cell).stream().toArray()) {
        for (int row = 0; row < places[other].length; row++) {
          double entry = rates[places[other][row]] / changes[cell][k];
          if (!Double.isFinite(entry)) {
            throw new ComputationException(
                "the rate has no derivative at this state, which is too close to one that is not physical");
          }
          entries.add(starts[other] + row, starts[cell] + k, entry);
        }
      }
    }
  }
}
