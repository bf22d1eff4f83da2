package org.bernfem.weak.internal.cg;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.toolkit.internal.graph.DisjointSets;

/** The parts of a mesh that share no face with each other, numbered alike on all ranks. */
final class Bodies {
  private final ContinuousSpace space;

  /** The global index of each body's first cell. */
  private final double[] firstCells;

  private final int[] bodyOfNode;

  /** Finds them. It is collective. */
  Bodies(ContinuousSpace space) {
    this.space = space;
    Mesh mesh = space.mesh();
    double[] labels = leastConnectedCells();
    double[] own =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> (long) labels[cell] == mesh.globalIndex(cell))
            .mapToDouble(cell -> labels[cell])
            .toArray();
    Ranks ranks = space.ranks();
    double[] counts = new double[ranks.count()];
    counts[ranks.rank()] = own.length;
    ranks.sum(counts);
    firstCells = new double[(int) Arrays.stream(counts).sum()];
    System.arraycopy(
        own, 0, firstCells, (int) Arrays.stream(counts, 0, ranks.rank()).sum(), own.length);
    ranks.sum(firstCells);
    bodyOfNode = new int[space.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int body = Arrays.binarySearch(firstCells, labels[cell]);
      for (int function = 0; function < space.layout().element(cell).size(); function++) {
        bodyOfNode[space.node(cell, function)] = body;
      }
    }
  }

  /** The least index spreads through a rank at once, and to the next in each round. */
  private double[] leastConnectedCells() {
    Mesh mesh = space.mesh();
    double[] labels = new double[space.layout().cellCount()];
    Arrays.setAll(labels, cell -> (double) mesh.globalIndex(cell));
    DisjointSets sets = new DisjointSets(labels.length);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) != Mesh.NO_CELL) {
          sets.join(cell, mesh.neighbour(cell, face));
        }
      }
    }
    GhostExchange ghosts = space.halo().exchange(IntStream::of);
    AllRanks allRanks = new AllRanks(space.ranks());
    boolean changed = true;
    while (changed) {
      double[] before = labels.clone();
      for (int cell = 0; cell < labels.length; cell++) {
        int first = sets.representative(cell);
        labels[first] = Math.min(labels[first], labels[cell]);
      }
      Arrays.setAll(labels, cell -> labels[sets.representative(cell)]);
      ghosts.update(labels);
      changed = allRanks.any(!Arrays.equals(before, labels));
    }
    return labels;
  }

  int count() {
    return firstCells.length;
  }

  int ofNode(int node) {
    return bodyOfNode[node];
  }

  /** A body's first cell, if this rank owns it. */
  OptionalInt firstCell(int body) {
    Mesh mesh = space.mesh();
    long cell = mesh.cellCount() == 0 ? -1 : (long) firstCells[body] - mesh.globalIndex(0);
    return cell >= 0 && cell < mesh.cellCount() ? OptionalInt.of((int) cell) : OptionalInt.empty();
  }

  /** A vector's sums, at {@code [body * width + component]}. It is collective. */
  double[] sums(double[] vector, int width) {
    double[] sums = new double[count() * width];
    for (int entry = 0; entry < space.ownedSize() * width; entry++) {
      sums[bodyOfNode[entry / width] * width + entry % width] += vector[entry];
    }
    space.ranks().sum(sums);
    return sums;
  }
}
