package org.bernfem.continuous.internal.fct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.element.Subcells;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * A cell's antidiffusive contributions (32), whole or split over its subcells, as groups that are
 * limited each by itself. Entry k belongs to group k modulo their count.
 */
final class Antidiffusion {
  private final FieldPass.Draft pass;
  private final CellProgram cells;
  private final int groupCount;
  private final int[] nodes;

  private final Contributions entries;

  /** Appends the raw values. */
  Antidiffusion(FieldPass.Draft pass, Predictor predictor, boolean splits) {
    this.pass = pass;
    cells = pass.cells();
    entries = new Contributions(cells, pass.routine());
    Loop loop = pass.overNodes("antidiffusion");
    Expr highOrder = StepSums.TRANSPORT.in(pass, StageParameters::result).read(loop).get(0);
    Expr raw = highOrder.minus(predictor.transport(pass, loop));
    if (!splits) {
      entries.setRaw(loop, raw);
      groupCount = 1;
      nodes = IntStream.range(0, cells.nodeCount()).toArray();
      return;
    }
    Element element = cells.reference().element();
    if (element.shape() == Shape.PYRAMID) {
      throw new InputException(
          "a pyramid has no subcells to split contributions over; take subcells = false");
    }
    Region whole = cells.scratch(1);
    whole.each(loop).set(0, raw);
    Subcells net = new Subcells(element, cells.linearElement());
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
    Expr outflow = predictor.outflowShare(pass, inner, node -> node);
    whole.each(inner).add(0, surplus.readFirst(inner).times(outflow.negated()));
    Region split = pass.map("subcell split", leastSquaresSplit(), whole);
    Loop loop = overEntries("subcell contributions");
    Expr ofNode = loop.constant(entry -> 1.0 / entryCount(node(entry)));
    Expr share = predictor.outflowShare(pass, loop, this::node).times(ofNode);
    entries.setRaw(loop, split.read(loop).plus(surplus.readFirst(loop).times(share)).get(0));
  }

  private long entryCount(int node) {
    return Arrays.stream(nodes).filter(other -> other == node).count();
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
    Expr value = entries.value(loop);
    sums.at(loop, this::node).add(0, Vec.of(value.min(0), value.max(0)));
  }

  /**
   * Appends the limiters, given the share of its losses and of its gains that each node can take.
   */
  void limit(Region shares, List<ElementLimiter> limiters) {
    Loop loop = overEntries("capacities");
    Expr value = entries.value(loop);
    entries.setRoom(
        loop, Vec.of(value.min(0), value.max(0)).zip(shares.read(loop, this::node), Expr::times));
    entries.limit(limiters, groupCount, nodes.length / groupCount);
  }

  /** Appends the sum at each node. */
  Region sum() {
    Region sums = cells.scratch(1);
    sums.clear(pass.routine(), cells.nodeCount());
    Loop loop = overEntries("corrections");
    sums.at(loop, this::node).add(0, entries.value(loop));
    return sums;
  }

  private Loop overEntries(String name) {
    return pass.routine().loop(name, nodes.length);
  }

  private int node(int entry) {
    return nodes[entry];
  }
}
