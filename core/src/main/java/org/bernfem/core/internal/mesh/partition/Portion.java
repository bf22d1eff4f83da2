package org.bernfem.core.internal.mesh.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.core.internal.mesh.refinement.Refinement;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.Faces;

/**
 * The cells that a rank holds while the mesh is made, each with its place on the whole curve.
 *
 * @param cellsBefore for each cell, the finished cells before it on the curve
 * @param workBefore the work of those cells
 */
@SuppressWarnings("ArrayRecordComponent") // Portions are never compared.
public record Portion(
    Faces faces, Partition partition, int refinementsLeft, long[] cellsBefore, long[] workBefore) {

  /**
   * Takes cells in the curve's order.
   *
   * @param gaps for each cell that follows some which are not here, all that is before it
   */
  public static Portion of(
      Faces faces, Partition partition, int refinements, Map<Integer, Load> gaps) {
    Cells cells = faces.cells();
    long[] cellsBefore = new long[cells.count()];
    long[] workBefore = new long[cells.count()];
    Load sum = Load.NONE;
    for (int cell = 0; cell < cells.count(); cell++) {
      sum = gaps.getOrDefault(cell, sum);
      cellsBefore[cell] = sum.cells();
      workBefore[cell] = sum.work();
      sum = sum.plus(Load.of(cells.shape(cell), refinements));
    }
    return new Portion(faces, partition, refinements, cellsBefore, workBefore);
  }

  /**
   * The layers that a rank needs round its own cells: one of ghosts, and one for each refinement to
   * come, since the outermost lacks neighbours that could place its new nodes a last bit apart.
   */
  public static int layers(int refinementsLeft) {
    return refinementsLeft + 1;
  }

  /** Drops the cells that this rank does not need, and refines the others once. */
  public Portion refined() {
    if (partition.rankCount() == 1) {
      return children();
    }
    IntStream inner =
        IntStream.range(0, workBefore.length)
            .filter(cell -> partition.meets(workBefore[cell], work(cell)));
    return select(around(inner, layers(refinementsLeft)).stream().toArray()).children();
  }

  private Portion children() {
    Map<Integer, Load> gaps = new HashMap<>();
    int firstChild = 0;
    long end = 0;
    for (int cell = 0; cell < workBefore.length; cell++) {
      if (workBefore[cell] != end) {
        gaps.put(firstChild, new Load(cellsBefore[cell], workBefore[cell]));
      }
      firstChild += (int) Load.of(faces.cells().shape(cell), 1).cells();
      end = workBefore[cell] + work(cell);
    }
    return of(Refinement.refine(faces, refinementsLeft == 1), partition, refinementsLeft - 1, gaps);
  }

  /** A finished cell's global index. */
  public long index(int cell) {
    return cellsBefore[cell];
  }

  /** The rank that gets a finished cell: the one that has the middle of its work. */
  public int owner(int cell) {
    return partition.owner(workBefore[cell] + work(cell) / 2);
  }

  public IntStream owned() {
    return IntStream.range(0, cellsBefore.length).filter(this::isOwned);
  }

  private boolean isOwned(int cell) {
    return owner(cell) == partition.rank();
  }

  private long work(int cell) {
    return Load.of(faces.cells().shape(cell), refinementsLeft).work();
  }

  /** The owned cells, and then those that touch them. */
  public Portion withGhosts() {
    if (partition.rankCount() == 1) {
      return this;
    }
    IntStream ghosts = around(owned(), 1).stream().filter(cell -> !isOwned(cell));
    return select(IntStream.concat(owned(), ghosts).toArray());
  }

  private Portion select(int[] kept) {
    return new Portion(
        faces.select(kept),
        partition,
        refinementsLeft,
        Arrays.stream(kept).mapToLong(cell -> cellsBefore[cell]).toArray(),
        Arrays.stream(kept).mapToLong(cell -> workBefore[cell]).toArray());
  }

  /** Some cells and layers round them, each of all that share a vertex with the one before. */
  private BitSet around(IntStream inner, int layers) {
    Cells cells = faces.cells();
    int[] points = pointsOfNodes();
    BitSet found = new BitSet();
    inner.forEach(found::set);
    for (int layer = 0; layer < layers; layer++) {
      BitSet touched = new BitSet();
      for (int cell = found.nextSetBit(0); cell >= 0; cell = found.nextSetBit(cell + 1)) {
        for (int node : cells.vertices(cell)) {
          touched.set(points[node]);
        }
      }
      for (int cell = found.nextClearBit(0);
          cell < cells.count();
          cell = found.nextClearBit(cell + 1)) {
        if (Arrays.stream(cells.vertices(cell)).anyMatch(node -> touched.get(points[node]))) {
          found.set(cell);
        }
      }
    }
    return found;
  }

  /** For each node, the lowest of those that periodic sides make one point with it. */
  private int[] pointsOfNodes() {
    int[] points = IntStream.range(0, faces.cells().nodeCount()).toArray();
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int face : faces.motions().keySet()) {
        int[] own = faces.vertices(face);
        int[] others = faces.verticesAcross(face);
        for (int k = 0; k < own.length; k++) {
          changed |= points[own[k]] != points[others[k]];
          int lowest = Math.min(points[own[k]], points[others[k]]);
          points[own[k]] = lowest;
          points[others[k]] = lowest;
        }
      }
    }
    return points;
  }
}
