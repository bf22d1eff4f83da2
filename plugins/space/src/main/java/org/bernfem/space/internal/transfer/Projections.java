package org.bernfem.space.internal.transfer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bernfem.api.element.Element;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.space.internal.geometry.ReferenceCell;
import org.bernfem.space.internal.geometry.SparseGradient;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.layout.Nesting;
import org.bernfem.space.internal.projection.CellCoefficients;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * The L2 projections between a cell and its children, in the reference cell, and the masses by
 * which a scheme weighs their nodes.
 */
final class Projections {
  private final Map<Shape, Element> elements = new EnumMap<>(Shape.class);
  private final Function<Shape, Element> source;
  private final Function<CellGroup, ReferenceCell> references;
  private final Map<CellGroup, ReferenceCell> known = new HashMap<>();
  private final IdentityHashMap<List<Transfer.Piece>, List<double[][]>> subdivisions =
      new IdentityHashMap<>();
  private final IdentityHashMap<List<Transfer.Piece>, List<double[][]>> projections =
      new IdentityHashMap<>();

  Projections(
      Function<Shape, Element> elements,
      int pointsPerDirection,
      boolean hasLobattoPoints,
      boolean hasRings) {
    source = elements;
    references =
        group ->
            new ReferenceCell(
                group,
                pointsPerDirection,
                hasLobattoPoints,
                SparseGradient.SKEW_SYMMETRIC,
                hasRings);
  }

  Element element(Transfer.Piece cell) {
    return elements.computeIfAbsent(cell.shape(), source);
  }

  CellCoefficients block(Transfer.Piece cell, double[][] rows) {
    return new CellCoefficients(
        cell,
        element(cell),
        known
            .computeIfAbsent(new CellGroup(0, element(cell), cell.map().isAffine()), references)
            .lumpedMasses(cell.map()),
        rows);
  }

  List<CellCoefficients> down(Transfer.Family family, double[][] parent) {
    List<double[][]> matrices =
        subdivisions.computeIfAbsent(
            family.cut(),
            cut ->
                cut.stream()
                    .map(
                        child ->
                            Nesting.subdivision(
                                element(family.parent()), element(child), child.map()::position))
                    .toList());
    List<CellCoefficients> children = new ArrayList<>();
    for (int child = 0; child < matrices.size(); child++) {
      double[][] matrix = matrices.get(child);
      children.add(
          block(
              family.children().get(child),
              Dense.rows(
                  parent, row -> add(matrix, row, row[0], Dense.filled(matrix.length, row[0])))));
    }
    return children;
  }

  CellCoefficients up(Transfer.Family family, List<double[][]> children) {
    List<double[][]> matrices =
        projections.computeIfAbsent(
            family.cut(),
            cut ->
                cut.stream()
                    .map(
                        child ->
                            Nesting.projection(
                                element(family.parent()),
                                element(child),
                                child.map()::position,
                                Jacobians.measure(child.map().jacobian(child.shape().centre()))))
                    .toList());
    double[][] parent = new double[children.get(0).length][];
    for (int row = 0; row < parent.length; row++) {
      double base = children.get(0)[row][0];
      parent[row] = Dense.filled(matrices.get(0).length, base);
      for (int child = 0; child < matrices.size(); child++) {
        parent[row] = add(matrices.get(child), children.get(child)[row], base, parent[row]);
      }
    }
    return block(family.parent(), parent);
  }

  /** Only the deviations from a base are mapped, so a constant stays exactly what it is. */
  private static double[] add(double[][] matrix, double[] values, double base, double[] sums) {
    for (int row = 0; row < sums.length; row++) {
      double sum = 0;
      for (int column = 0; column < values.length; column++) {
        sum += matrix[row][column] * (values[column] - base);
      }
      sums[row] += sum;
    }
    return sums;
  }
}
