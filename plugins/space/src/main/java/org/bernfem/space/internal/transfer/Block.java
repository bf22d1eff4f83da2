package org.bernfem.space.internal.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.scheme.Transfer;

/** A cell's coefficients by {@code [variable][node]}, with the masses of its nodes. */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
record Block(Transfer.Piece cell, Element element, double[] masses, double[][] rows) {
  /** A variable's mean over some cells. That of a constant is exact. */
  static double mean(List<Block> blocks, int variable) {
    double base = blocks.get(0).rows[variable][0];
    double sum = 0;
    double measure = 0;
    for (Block block : blocks) {
      for (int node = 0; node < block.masses.length; node++) {
        sum += block.masses[node] * (block.rows[variable][node] - base);
        measure += block.masses[node];
      }
    }
    return base + sum / measure;
  }

  /** The least and the greatest of some numbers that each cell has. */
  static DoubleSummaryStatistics range(List<Block> blocks, Function<Block, double[]> numbers) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Block block : blocks) {
      for (double number : numbers.apply(block)) {
        range.accept(number);
      }
    }
    return range;
  }

  /** Shifts a variable, so that it has a mean. */
  static void setMean(List<Block> blocks, int variable, double mean) {
    double shift = mean - mean(blocks, variable);
    for (Block block : blocks) {
      double[] row = block.rows[variable];
      Arrays.setAll(row, node -> row[node] + shift);
    }
  }

  /** Takes the first variables a share of the way from some values to where they are. */
  static void scale(List<Block> blocks, double[] centre, double share) {
    for (Block block : share < 1 ? blocks : List.<Block>of()) {
      for (int variable = 0; variable < centre.length; variable++) {
        double[] row = block.rows[variable];
        double own = centre[variable];
        Arrays.setAll(row, node -> own + share * (row[node] - own));
      }
    }
  }
}
