package org.bernfem.dg.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.space.internal.cells.FaceKinds;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.layout.Halo;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * Sorts cells by their widths into levels, of which each steps twice as far as the one before.
 *
 * <p>Level k has two zones. Zone 2k is its core. Zone 2k + 1 is a band around that, whose cells are
 * wide enough for the next level. That level takes them along in its own step, and drops their
 * results: the band is so deep that its unmoved inner neighbours cannot be felt beyond it.
 */
public final class StepLevels {
  /** With a smaller gain, the work between the levels would eat most of it. */
  private static final double LEAST_GAIN = 1.4;

  /** A further level must save this share of the work. */
  private static final double LEAST_SAVING = 0.06;

  /** A cell that is this much too narrow for a level still joins it, and shortens the steps. */
  private static final double SLACK = 0.97;

  private static final int MOST_LEVELS = 10;
  private static final double UNSORTED = 2 * MOST_LEVELS;

  private final Mesh mesh;
  private final Ranks ranks;
  private final RungeKutta method;

  /** For owned cells and ghosts. They are doubles for the exchange. */
  private final double[] zones;

  /** The number of cells on all ranks, in each zone so far. */
  private final List<Long> counts = new ArrayList<>();

  private int top;

  private StepLevels(Mesh mesh, Ranks ranks, RungeKutta method) {
    this.mesh = mesh;
    this.ranks = ranks;
    this.method = method;
    zones = Dense.filled(mesh.cellCount() + mesh.ghostCount(), UNSORTED);
  }

  /** The levels, if they pay. They do not depend on the number of ranks. It is collective. */
  public static Optional<StepLevels> of(
      Mesh mesh, Ranks ranks, Workers workers, TimeIntegrator integrator) {
    Optional<RungeKutta> method = RungeKutta.of(integrator);
    if (method.isEmpty()) {
      return Optional.empty();
    }
    double[] widths = new double[mesh.cellCount()];
    workers.run(
        widths.length,
        (worker, start, end) ->
            IntStream.range(start, end).forEach(cell -> widths[cell] = width(mesh, cell)));
    StepLevels levels = new StepLevels(mesh, ranks, method.get());
    if (!levels.mayPay(widths)) {
      return Optional.empty();
    }
    levels.sort(widths);
    return Optional.of(levels).filter(own -> (1 << own.top) >= LEAST_GAIN * own.work());
  }

  /** The measure over that of the faces, which the stable step follows. */
  private static double width(Mesh mesh, int cell) {
    Shape shape = mesh.shape(cell);
    CellMap map = mesh.map(cell);
    double[][] jacobian = map.jacobian(shape.centre());
    double[][] normalMap = Jacobians.normalMap(jacobian);
    double surface = 0;
    for (int face = 0; face < shape.faceCount(); face++) {
      surface +=
          Dense.norm(Dense.apply(normalMap, shape.faceNormal(face)))
              * shape.faceShape(face).measure();
    }
    return shape.measure() * Jacobians.measure(jacobian) / surface;
  }

  /**
   * Whether they would if they needed no bands. The sum is one of powers of two, and so the same in
   * any order.
   */
  private boolean mayPay(double[] widths) {
    AllRanks all = new AllRanks(ranks);
    double narrowest = -all.max(-Arrays.stream(widths).min().orElse(Double.POSITIVE_INFINITY));
    double work =
        Arrays.stream(widths)
            .map(
                width ->
                    Math.scalb(
                        1.0, -Math.min(MOST_LEVELS, Math.getExponent(width / (SLACK * narrowest)))))
            .sum();
    return (double) mesh.globalCellCount() >= LEAST_GAIN * all.sum(work);
  }

  private void sort(double[] widths) {
    AllRanks all = new AllRanks(ranks);
    double narrowest = -all.max(-Arrays.stream(widths).min().orElse(Double.POSITIVE_INFINITY));
    double widest = all.max(Arrays.stream(widths).max().orElse(0));
    GhostExchange ghosts = new Halo(mesh, ranks).exchange(IntStream::of);
    double best = 1;
    for (int level = 0; level < MOST_LEVELS - 1; level++) {
      double limit = SLACK * narrowest * (2 << level);
      if (widest < limit) {
        break;
      }
      counts.add(
          all.sum(take(2 * level, cell -> widths[cell] < limit || touchesSorted(cell), ghosts)));
      long band = 0;
      for (int layer = 0; layer < method.stageCount(); layer++) {
        band += take(2 * level + 1, this::touchesSorted, ghosts);
      }
      counts.add(all.sum(band));
      double cost = work(level + 1, counts::get, (double) mesh.globalCellCount()) / (2 << level);
      if (cost < (1 - LEAST_SAVING) * best) {
        best = cost;
        top = level + 1;
      }
    }
    Arrays.setAll(zones, cell -> Math.min(zones[cell], 2 * top));
  }

  /**
   * Gives a zone the unsorted cells that pass a test, and returns how many this rank has. Both
   * sides of a hanging face share a zone, since one computes for the other.
   */
  private long take(int zone, IntPredicate test, GhostExchange ghosts) {
    long count = takeOnce(zone, test, ghosts);
    long added = FaceKinds.mayHang(mesh).isPresent() ? count : 0;
    while (new AllRanks(ranks).any(added > 0)) {
      added = takeOnce(zone, this::hangsOnSorted, ghosts);
      count += added;
    }
    return count;
  }

  private boolean hangsOnSorted(int cell) {
    for (int face = mesh.shape(cell).faceCount() - 1; face >= 0; face--) {
      if (AdaptiveMesh.hangs(mesh, cell, face)
          && FaceKinds.anyAcross(mesh, cell, face, other -> zones[other] != UNSORTED)) {
        return true;
      }
    }
    return false;
  }

  private long takeOnce(int zone, IntPredicate test, GhostExchange ghosts) {
    int[] taken =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> zones[cell] == UNSORTED && test.test(cell))
            .toArray();
    Arrays.stream(taken).forEach(cell -> zones[cell] = zone);
    ghosts.update(zones);
    return taken.length;
  }

  private boolean touchesSorted(int cell) {
    for (int face = mesh.shape(cell).faceCount() - 1; face >= 0; face--) {
      if (zoneAcross(cell, face) != UNSORTED) {
        return true;
      }
    }
    return false;
  }

  /** The steps of single cells in a long step, for each cell. The top level has the rest. */
  private static double work(int top, IntToDoubleFunction countOfZone, double cells) {
    double sum = cells;
    for (int zone = 0; zone < 2 * top; zone++) {
      double steps = 1 << (top - zone / 2);
      sum += countOfZone.applyAsDouble(zone) * ((zone % 2 == 0 ? steps : 1.5 * steps) - 1);
    }
    return sum / cells;
  }

  /** What a long step costs, in steps of all cells. */
  double work() {
    return work(top, counts::get, (double) mesh.globalCellCount());
  }

  /**
   * How much faster a run is for them, if each level waits for the rank that has the most of it. It
   * is collective.
   */
  double gainOnRanks() {
    double[] cells = new double[top + 2];
    cells[top + 1] = mesh.cellCount();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      cells[zone(cell) / 2]++;
      cells[(zone(cell) + 1) / 2] += zone(cell) % 2;
    }
    ranks.max(cells);
    return cells[top + 1]
        / IntStream.rangeClosed(0, top).mapToDouble(level -> cells[level] / (1 << level)).sum();
  }

  RungeKutta method() {
    return method;
  }

  /** The level of the longest step. Its core is the last zone. */
  int top() {
    return top;
  }

  public int zone(int cell) {
    return (int) zones[cell];
  }

  /** At a boundary, the cell's own. */
  int zoneAcross(int cell, int face) {
    int neighbour = mesh.neighbour(cell, face);
    return zone(neighbour == Mesh.NO_CELL ? cell : neighbour);
  }

  /** Whether a cell is in a core, and has a neighbour in the zone so many further on. */
  boolean isCoreBeside(int cell, int distance) {
    return zone(cell) % 2 == 0
        && IntStream.range(0, mesh.shape(cell).faceCount())
            .anyMatch(face -> zoneAcross(cell, face) == zone(cell) + distance);
  }

  /** The longest step that a cell takes, as a share of the top level's. */
  public double share(int cell) {
    return Math.scalb(1.0, (zone(cell) + 1) / 2 - top);
  }
}
