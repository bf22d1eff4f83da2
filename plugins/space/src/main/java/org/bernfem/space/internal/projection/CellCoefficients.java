package org.bernfem.space.internal.projection;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.scheme.Transfer;

/** A cell's coefficients by {@code [variable][node]}, with the masses of its nodes. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record CellCoefficients(
    Transfer.Piece cell, Element element, double[] masses, double[][] rows) {
  /** A variable's mean over some cells. That of a constant is exact. */
  public static double mean(List<CellCoefficients> blocks, int variable) {
    double base = blocks.get(0).rows[variable][0];
    double sum = 0;
    double measure = 0;
    for (CellCoefficients block : blocks) {
      for (int node = 0; node < block.masses.length; node++) {
        sum += block.masses[node] * (block.rows[variable][node] - base);
        measure += block.masses[node];
      }
    }
    return base + sum / measure;
  }

  /** The least and the greatest of some numbers that each cell has. */
  public static DoubleSummaryStatistics range(
      List<CellCoefficients> blocks, Function<CellCoefficients, double[]> numbers) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (CellCoefficients block : blocks) {
      for (double number : numbers.apply(block)) {
        range.accept(number);
      }
    }
    return range;
  }

  /** Shifts a variable, so that it has a mean. */
  public static void setMean(List<CellCoefficients> blocks, int variable, double mean) {
    double shift = mean - mean(blocks, variable);
    for (CellCoefficients block : blocks) {
      double[] row = block.rows[variable];
      Arrays.setAll(row, node -> row[node] + shift);
    }
  }

  /** Takes the first variables a share of the way from some values to where they are. */
  public static void scale(List<CellCoefficients> blocks, double[] centre, double share) {
    for (CellCoefficients block : share < 1 ? blocks : List.<CellCoefficients>of()) {
      for (int variable = 0; variable < centre.length; variable++) {
        double[] row = block.rows[variable];
        double own = centre[variable];
        Arrays.setAll(row, node -> own + share * (row[node] - own));
      }
    }
  }
}
