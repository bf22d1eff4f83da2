package org.bernfem.schemes.internal.conservation.cgfct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.LinearMap;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.SparseMatrix;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.mesh.Shape;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.LimiterLoops;
import org.bernfem.schemes.internal.conservation.shared.cells.Subcells;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * A cell's antidiffusive contributions (31), whole or split over its subcells, as groups that are
 * limited each by itself. Entry k belongs to group k modulo their count.
 */
final class Contributions {
  private final FieldPass.Draft pass;
  private final CellProgram cells;
  private final int groupCount;
  private final int[] nodes;

  /** For each entry the numbers of a {@code Contribution}. */
  private final Region entries;

  /** Appends the raw values. */
  Contributions(FieldPass.Draft pass, Predictor predictor, boolean splits) {
    this.pass = pass;
    cells = pass.cells();
    entries = cells.scratch(3);
    Region whole = splits ? cells.scratch(1) : entries;
    Loop raw = pass.overNodes("antidiffusion");
    whole
        .each(raw)
        .set(
            0,
            StepSums.TRANSPORT
                .beside(pass, cells.result())
                .read(raw)
                .get(0)
                .minus(predictor.transport(pass, raw)));
    if (!splits) {
      groupCount = 1;
      nodes = IntStream.range(0, cells.nodeCount()).toArray();
      return;
    }
    Element element = cells.reference().element();
    if (element.shape() == Shape.PYRAMID) {
      throw new InputException(
          "a pyramid has no subcells to split contributions over; take subcells = false");
    }
    Subcells net =
        new Subcells(element, cells.space().elements().of(element.shape(), 1));
    groupCount = net.subcellCount();
    nodes =
        IntStream.range(0, groupCount * net.linear().size())
            .map(k -> net.corner(k / groupCount).applyAsInt(k % groupCount))
            .toArray();
    appendSplit(predictor, whole);
  }

  /** What leaves through the boundary stays at the nodes there, and the rest sums to zero. */
  private void appendSplit(Predictor predictor, Region whole) {
    Region surplus = pass.total(1);
    Loop sum = pass.overNodes("surplus");
    surplus.atFirst(sum).add(0, whole.read(sum));
    Loop inner = pass.overNodes("inner antidiffusion");
    whole
        .each(inner)
        .add(
            0,
            surplus
                .readFirst(inner)
                .times(predictor.outflowShare(pass, inner, node -> node).negated()));
    Region split = pass.map("subcell split", leastSquaresSplit(), whole);
    Loop loop = overEntries("subcell contributions");
    Expr share =
        predictor
            .outflowShare(pass, loop, this::node)
            .times(
                loop.constant(
                    k -> 1.0 / Arrays.stream(nodes).filter(node -> node == nodes[k]).count()));
    entries.each(loop).set(0, split.read(loop).plus(surplus.readFirst(loop).times(share)));
  }

  /**
   * The least contributions that satisfy (46) to (48) are a potential less its mean in each
   * subcell.
   */
  private LinearMap leastSquaresSplit() {
    int size = cells.nodeCount();
    double[][] deviations = new double[nodes.length][size];
    double[][] laplacian = new double[size][size];
    for (int entry = 0; entry < nodes.length; entry++) {
      deviations[entry][nodes[entry]] = 1;
      for (int other = entry % groupCount; other < nodes.length; other += groupCount) {
        deviations[entry][nodes[other]] -= (double) groupCount / nodes.length;
      }
      Dense.addTo(laplacian[nodes[entry]], 1, deviations[entry]);
    }
    for (double[] row : laplacian) {
      Arrays.setAll(row, column -> row[column] + 1.0 / size);
    }
    return LinearMap.of(
        SparseMatrix.of(DenseFactors.inverse(laplacian)), SparseMatrix.of(deviations));
  }

  /** Appends each node's sum of losses, then that of its gains. */
  void sumBySign(Region sums) {
    sums.clear(pass.routine(), cells.nodeCount());
    Loop loop = overEntries("signed sums");
    Expr value = entries.read(loop).get(0);
    sums.at(loop, this::node).add(0, Vec.of(value.min(0), value.max(0)));
  }

  /**
   * Appends the limiters, given the share of its losses and of its gains that each node can take.
   */
  void limit(Region shares, List<ElementLimiter> limiters) {
    Loop loop = overEntries("capacities");
    Loop.Cursor entry = entries.each(loop);
    Expr value = entry.get(0);
    entry.set(
        1, Vec.of(value.min(0), value.max(0)).zip(shares.read(loop, this::node), Expr::times));
    limiters.forEach(
        limiter ->
            LimiterLoops.append(
                limiter, cells, pass.routine(), entries, groupCount, nodes.length / groupCount));
  }

  /** Appends the sum at each node. */
  Region sum() {
    Region sums = cells.scratch(1);
    sums.clear(pass.routine(), cells.nodeCount());
    Loop loop = overEntries("corrections");
    sums.at(loop, this::node).add(0, entries.read(loop).get(0));
    return sums;
  }

  private Loop overEntries(String name) {
    return pass.routine().loop(name, nodes.length);
  }

  private int node(int entry) {
    return nodes[entry];
  }
}
