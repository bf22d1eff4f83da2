package org.bernfem.core.internal.mesh;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.core.internal.mesh.geometry.BoxTree;
import org.bernfem.core.internal.mesh.geometry.MapInverse;
import org.bernfem.core.internal.mesh.geometry.ReferenceCell;

/** Interpolates numbers at the vertices of a source's cells, before any are moved or cut up. */
final class VertexInterpolant {
  /** Periodic sides may have been moved by about this share of a cell, to make them match. */
  private static final double LOOSE_TOLERANCE = 1e-5;

  private static final double TOLERANCE = 1e-13;

  private final Cells cells;
  private final double[] values;
  private final BoxTree boxes;

  private VertexInterpolant(Cells cells, double[] values, BoxTree boxes) {
    this.cells = cells;
    this.values = values;
    this.boxes = boxes;
  }

  /** The formulas of place for some named values. */
  static Map<String, Expr> formulas(Cells cells, Map<String, double[]> named) {
    if (named.isEmpty()) {
      return Map.of();
    }
    Cells copy = cells.copy();
    BoxTree boxes =
        new BoxTree(
            cells.dimension(), cells.count(), cell -> copy.map(cell).bounds(LOOSE_TOLERANCE));
    Expr[] position =
        Place.symbolic(cells.dimension()).position().components().toArray(Expr[]::new);
    Map<String, Expr> formulas = new HashMap<>();
    named.forEach(
        (name, values) -> {
          if (values.length != cells.nodeCount()) {
            throw new MeshFault(
                "it has %d nodes, but %d values of '%s'"
                    .formatted(cells.nodeCount(), values.length, name));
          }
          formulas.put(
              name, Expr.call(name, new VertexInterpolant(copy, values, boxes)::at, position));
        });
    return formulas;
  }

  private double at(double[] position) {
    double value = at(position, TOLERANCE);
    return Double.isNaN(value) ? at(position, LOOSE_TOLERANCE) : value;
  }

  private double at(double[] position, double tolerance) {
    for (int cell : boxes.holding(position)) {
      Optional<double[]> reference = MapInverse.find(cells.map(cell), position, tolerance);
      if (reference.isPresent()) {
        double[] weights = ReferenceCell.of(cells.shape(cell)).weights(reference.get());
        double first = values[cells.vertex(cell, 0)];
        double value = first;
        for (int corner = 1; corner < weights.length; corner++) {
          value += weights[corner] * (values[cells.vertex(cell, corner)] - first);
        }
        return value;
      }
    }
    return Double.NaN;
  }
}
