package org.bernfem.toolkit.projection;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The range of each variable's data over the mesh, collected from any thread. */
final class DataRange {
  /** A range this small beside the values themselves is round-off. */
  private static final double NOISE = 1e-10;

  private final List<DoubleSummaryStatistics> ranges;

  DataRange(int variables) {
    ranges = Stream.generate(DoubleSummaryStatistics::new).limit(variables).toList();
  }

  void include(CellProjection cell) {
    for (int variable = 0; variable < ranges.size(); variable++) {
      DoubleSummaryStatistics own = cell.range(variable);
      synchronized (this) {
        ranges.get(variable).combine(own);
      }
    }
  }

  /** Whether any variable's amount is more than a share of its range. */
  synchronized boolean isExceededBy(double[] amounts, double share) {
    for (int variable = 0; variable < amounts.length; variable++) {
      DoubleSummaryStatistics range = ranges.get(variable);
      double magnitude = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
      if (amounts[variable] > share * (range.getMax() - range.getMin()) + NOISE * magnitude) {
        return true;
      }
    }
    return false;
  }
}
