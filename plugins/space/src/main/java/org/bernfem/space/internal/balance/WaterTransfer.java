package org.bernfem.space.internal.balance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.space.internal.projection.BottomProjection;
import org.bernfem.space.internal.projection.CellCoefficients;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.water.Hydrostatics;

/**
 * Completes the transfer of a layer of water. The new cells take their bottom from the data,
 * shifted to the old one's mean. So where all is wet, the level and the volume both stay. At a
 * shore no transfer can keep both (LeVeque, George and Berger, "Tsunami modelling with adaptively
 * refined finite volume methods"); there it keeps the volume.
 */
final class WaterTransfer implements Balance.Settling {
  /** Where the least depth is below this share of the greatest, all nodes take one velocity. */
  private static final double SHORE = 0.1;

  private final Optional<BottomProjection> bottom;
  private final double dryDepth;

  WaterTransfer(Equation equation, HasFreeSurface surface) {
    bottom = surface.unevenBottom().map(formula -> new BottomProjection(equation, formula));
    dryDepth = surface.dryDepth();
  }

  @Override
  public void settle(
      Transfer.Family family,
      List<CellCoefficients> before,
      List<CellCoefficients> after,
      double[] means) {
    double volume = means[Hydrostatics.DEPTH];
    int levelsBelow = family.levelsBelow() - (after.size() > 1 ? 1 : 0);
    bottom.ifPresent(data -> reground(data, family, levelsBelow, after, volume > dryDepth));
    DoubleSummaryStatistics depths =
        CellCoefficients.range(after, own -> own.rows()[Hydrostatics.DEPTH]);
    DoubleSummaryStatistics earlier =
        CellCoefficients.range(before, own -> own.rows()[Hydrostatics.DEPTH]);
    if (depths.getMin() > SHORE * depths.getMax() && earlier.getMin() > dryDepth) {
      return;
    }
    if (depths.getMin() <= 0 || earlier.getMin() <= dryDepth) {
      fill(after, volume);
    }
    for (CellCoefficients block : after) {
      for (int variable = Hydrostatics.DEPTH + 1;
          variable < means.length - (bottom.isPresent() ? 1 : 0);
          variable++) {
        block.rows()[variable] =
            volume > 0
                ? Dense.scaled(means[variable] / volume, block.rows()[Hydrostatics.DEPTH])
                : Dense.filled(block.masses().length, means[variable]);
      }
    }
  }

  private static void reground(
      BottomProjection data,
      Transfer.Family family,
      int levelsBelow,
      List<CellCoefficients> cells,
      boolean isWet) {
    int last = cells.get(0).rows().length - 1;
    double mean = CellCoefficients.mean(cells, last);
    for (CellCoefficients block : cells) {
      Dense.addTo(block.rows()[Hydrostatics.DEPTH], 1, block.rows()[last]);
      block.rows()[last] =
          data.on(
              new BottomProjection.Ground(
                  block.element(),
                  block.cell().map(),
                  family.label(),
                  family.material(),
                  levelsBelow));
    }
    if (isWet) {
      CellCoefficients.setMean(cells, last, mean);
    }
    cells.forEach(block -> Dense.addTo(block.rows()[Hydrostatics.DEPTH], -1, block.rows()[last]));
  }

  /** Pours a mean depth into the cells, up to one level. */
  private void fill(List<CellCoefficients> cells, double volume) {
    Function<CellCoefficients, double[]> ground =
        own ->
            bottom.isPresent()
                ? own.rows()[own.rows().length - 1]
                : new double[own.masses().length];
    double lowest = CellCoefficients.range(cells, ground).getMin();
    double height = CellCoefficients.range(cells, ground).getMax() - lowest + volume;
    // Newton's method on a convex, piecewise linear function ends once no further node falls dry.
    for (long wet = Long.MAX_VALUE, before = 0; wet != before && volume > 0; ) {
      before = wet;
      double area = 0;
      double below = 0;
      double measure = 0;
      wet = 0;
      for (CellCoefficients block : cells) {
        double[] heights = ground.apply(block);
        for (int node = 0; node < heights.length; node++) {
          boolean isWet = heights[node] - lowest <= height;
          measure += block.masses()[node];
          area += isWet ? block.masses()[node] : 0;
          below += isWet ? block.masses()[node] * (heights[node] - lowest) : 0;
          wet += isWet ? 1 : 0;
        }
      }
      height = Math.min(height, (volume * measure + below) / area);
    }
    double level = height;
    for (CellCoefficients block : cells) {
      block.rows()[Hydrostatics.DEPTH] =
          Arrays.stream(ground.apply(block))
              .map(own -> volume > 0 ? Math.max(0, level - (own - lowest)) : 0)
              .toArray();
    }
  }
}
