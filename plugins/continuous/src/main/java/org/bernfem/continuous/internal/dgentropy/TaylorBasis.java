package org.bernfem.continuous.internal.dgentropy;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.continuous.internal.element.SmallMatrix;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.geometry.CellIntegrals;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * The linear functions with a mean of zero, one for each axis, among those of an element of degree
 * 1. Their coefficients are the slopes.
 */
final class TaylorBasis {
  private final FieldPass.Draft pass;
  private final int dimension;
  private final int nodeCount;

  /**
   * By node the offsets, the weights and the mean offsets; then a matrix for each kind of product.
   */
  private final CellConstants numbers;

  TaylorBasis(FieldPass.Draft pass) {
    this.pass = pass;
    dimension = pass.cells().reference().dimension();
    nodeCount = pass.cells().nodeCount();
    numbers = pass.constants(this::compute);
  }

  private double[] compute(int cell) {
    Element element = pass.cells().reference().element();
    CellMap map = pass.cells().space().mesh().map(cell);
    double[][] mass =
        new CellIntegrals(map, element.quadrature(2 + map.order())).products(element, element);
    double[] lumped = Stream.of(mass).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double[] origin = map.position(element.node(0));
    double[][] offsets =
        Dense.rows(nodeCount, node -> Dense.plus(map.position(element.node(node)), -1, origin));
    double[] centroid =
        Dense.scaled(
            1 / Arrays.stream(lumped).sum(), Dense.apply(Dense.transposed(offsets), lumped));
    Arrays.setAll(offsets, node -> Dense.plus(offsets[node], -1, centroid));
    double[][] moments = Dense.product(mass, offsets);
    double[][] consistent = Dense.product(Dense.transposed(offsets), moments);
    double[][] lumpedMoments =
        Dense.rows(nodeCount, node -> Dense.scaled(lumped[node], offsets[node]));
    double[][] weights = Dense.product(moments, DenseFactors.inverse(consistent));
    double[][] nodal = Dense.product(Dense.transposed(offsets), lumpedMoments);
    return Doubles.concat(
        Dense.flat(offsets),
        Dense.flat(weights),
        Dense.flat(Dense.rows(nodeCount, node -> Dense.scaled(1 / lumped[node], moments[node]))),
        Dense.flat(consistent),
        Dense.flat(nodal));
  }

  /** The functions' values at a node, which are its offset from the centroid. */
  Vec offset(Loop loop, IntUnaryOperator node) {
    return row(loop, node);
  }

  /** The functions' means, weighted with the basis function of node k in iteration k. */
  Vec meanOffset(Loop loop) {
    return row(loop, node -> 2 * nodeCount + node);
  }

  /** Appends the slopes of a function's L2 projection, given at node k in iteration k. */
  Region slopes(Function<Loop, Expr> coefficient) {
    Region slopes = pass.total(dimension);
    Loop nodes = pass.overNodes("slopes");
    slopes
        .atFirst(nodes)
        .add(0, row(nodes, node -> nodeCount + node).times(coefficient.apply(nodes)));
    return slopes;
  }

  /** The same for the state, whose constant part leaves no round-off. */
  Region stateSlopes() {
    Region state = pass.cells().state();
    return slopes(loop -> state.read(loop).minus(state.readFirst(loop)).get(0));
  }

  SmallMatrix matrix(Loop loop, DgEntropyScheme.Product product) {
    int first = 3 * nodeCount + (product == DgEntropyScheme.Product.NODAL ? dimension : 0);
    List<Vec> rows = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      int index = first + axis;
      Vec row = row(loop, iteration -> index);
      rows.add(
          product == DgEntropyScheme.Product.DIAGONAL
              ? Vec.zero(dimension).with(axis, row.get(axis))
              : row);
    }
    return new SmallMatrix(rows);
  }

  private Vec row(Loop loop, IntUnaryOperator row) {
    return Vec.of(
        dimension,
        axis -> numbers.get(loop, iteration -> row.applyAsInt(iteration) * dimension + axis));
  }
}
