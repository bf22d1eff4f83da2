package org.bernfem.core.internal.mesh.source;

import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.core.internal.mesh.topology.CellLocator;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.MeshFault;

/** Interpolates numbers at the vertices of a source's cells, before any are moved or cut up. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record VertexInterpolant(Cells cells, double[] values, CellLocator locator) {
  /** Periodic sides may have been moved by about this share of a cell, to make them match. */
  private static final double LOOSE_TOLERANCE = 1e-5;

  private static final double TOLERANCE = 1e-13;

  /** The formulas of place for some named values. */
  public static Map<String, Expr> formulas(Cells cells, Map<String, double[]> named) {
    if (named.isEmpty()) {
      return Map.of();
    }
    Cells copy = cells.copy();
    CellLocator locator = new CellLocator(copy, copy.count(), LOOSE_TOLERANCE);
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
              name, Expr.call(name, new VertexInterpolant(copy, values, locator)::at, position));
        });
    return formulas;
  }

  private double at(double[] position) {
    return locator
        .find(position, TOLERANCE)
        .or(() -> locator.find(position, LOOSE_TOLERANCE))
        .map(this::interpolate)
        .orElse(Double.NaN);
  }

  private double interpolate(Mesh.Location location) {
    int cell = location.cell();
    double[] weights = ShapeGeometry.of(cells.shape(cell)).weights(location.reference());
    double first = values[cells.vertex(cell, 0)];
    double value = first;
    for (int corner = 1; corner < weights.length; corner++) {
      value += weights[corner] * (values[cells.vertex(cell, corner)] - first);
    }
    return value;
  }
}
