package org.bernfem.core.internal.data;

import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bernfem.api.equation.Shoreline;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/**
 * The surface of an earlier run's water, continued under its dry ground. A new cell at the shore
 * sees a lake at rest as one level, so that its projection is exact.
 */
final class EarlierSurface {
  /** How a cell of the earlier mesh gives the depth over another bottom. */
  private enum Zone {
    /** Water stands wherever that bottom lies below the level. */
    LEVEL,
    /** It lies above the level of the nearest water, which does not reach it. */
    HIGH,
    /** It is dry though some of it lies below that level, as behind a dike or ahead of a flood. */
    LOW
  }

  private final double film;
  private final double[] levels;
  private final double[][] surfaces;
  private final double[] lowest;
  private final Zone[] zones;
  private double relief;

  /** Takes each cell's coefficients of the depth and of the bottom. */
  EarlierSurface(
      Mesh mesh, Shoreline line, IntFunction<double[]> depths, IntFunction<double[]> bottoms) {
    film = line.filmDepth();
    levels = new double[mesh.cellCount()];
    surfaces = new double[levels.length][];
    lowest = new double[levels.length];
    zones = new Zone[levels.length];
    Arrays.fill(zones, Zone.LOW);
    List<Integer> wet = new ArrayList<>();
    for (int cell = 0; cell < levels.length; cell++) {
      double[] depth = depths.apply(cell);
      double[] bottom = bottoms.apply(cell);
      levels[cell] = line.level(depth, bottom);
      lowest[cell] = Doubles.min(bottom);
      surfaces[cell] = new double[0];
      if (!Double.isNaN(levels[cell])) {
        surfaces[cell] = Vectors.plusMultiple(bottom, 1, line.signedDepths(depth, bottom));
        zones[cell] = Zone.LEVEL;
        wet.add(cell);
      }
    }
    List<List<Integer>> neighbours = neighbours(mesh);
    spread(wet, neighbours, (from, to) -> Double.isNaN(levels[to]) && takeLevel(from, to));
    // Still water fills the hollows that the new bottom has further inland, as a given level does.
    DoubleSummaryStatistics range =
        wet.stream().mapToDouble(cell -> levels[cell]).summaryStatistics();
    boolean isStill = range.getMax() - range.getMin() <= film;
    spread(wet, neighbours, (from, to) -> (isStill || surfaces[from].length > 0) && open(to));
    for (int cell = 0; cell < levels.length; cell++) {
      if (zones[cell] == Zone.LOW
          && neighbours.get(cell).stream().anyMatch(other -> zones[other] != Zone.LOW)) {
        relief = Math.max(relief, Doubles.max(bottoms.apply(cell)) - levels[cell]);
      }
    }
  }

  private boolean takeLevel(int from, int to) {
    levels[to] = levels[from];
    zones[to] = lowest[to] >= levels[to] - film ? Zone.HIGH : Zone.LOW;
    return true;
  }

  private boolean open(int cell) {
    boolean isHigh = zones[cell] == Zone.HIGH;
    if (isHigh) {
      zones[cell] = Zone.LEVEL;
    }
    return isHigh;
  }

  /** A coarse cell names only one of the fine cells across a face, but all of these name it. */
  private static List<List<Integer>> neighbours(Mesh mesh) {
    List<List<Integer>> all =
        Stream.<List<Integer>>generate(ArrayList::new).limit(mesh.cellCount()).toList();
    for (int cell = 0; cell < all.size(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        int other = mesh.neighbour(cell, face);
        if (other != Mesh.NO_CELL) {
          all.get(cell).add(other);
          all.get(other).add(cell);
        }
      }
    }
    return all;
  }

  /** Goes outward from some cells, to each neighbour that a step enters. */
  private static void spread(
      List<Integer> start, List<List<Integer>> neighbours, BiPredicate<Integer, Integer> step) {
    Deque<Integer> front = new ArrayDeque<>(start);
    while (!front.isEmpty()) {
      int from = front.remove();
      for (int to : neighbours.get(from)) {
        if (step.test(from, to)) {
          front.add(to);
        }
      }
    }
  }

  /** A number for the cell's zone, which {@link #signedDepth} reads. */
  double zone(int cell) {
    return code(zones[cell]);
  }

  private static double code(Zone zone) {
    return switch (zone) {
      case LEVEL -> 1;
      case HIGH -> 2;
      case LOW -> 3;
    };
  }

  /** The level at a point of a cell, where its functions have these values. */
  double level(int cell, double[] functions) {
    return surfaces[cell].length > 0
        ? Vectors.dot(functions, surfaces[cell])
        : zones[cell] == Zone.LOW ? 0 : levels[cell];
  }

  /**
   * The depth, which is negative on dry ground. Low ground gets one depth, so that it stays dry on
   * any bottom, and such a one that its surface does not rise above the level beside it.
   */
  Expr signedDepth(Expr zone, Expr level, Expr bottom) {
    Expr depth = level.minus(bottom);
    return Expr.choose(
        zone.equalTo(Expr.of(code(Zone.LEVEL))),
        depth,
        Expr.choose(
            zone.equalTo(Expr.of(code(Zone.HIGH))), depth.abs().negated(), Expr.of(-relief)));
  }
}
