package org.bernfem.reproduce.plain;

import java.util.Arrays;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** What a field is like in a cell, and between cells. */
public final class Fields {
  private Fields() {}

  /** The first variable's mean in each cell. */
  public static double[] averages(Mesh mesh, Field field) {
    double[] totals = new double[mesh.cellCount()];
    double[] measures = new double[mesh.cellCount()];
    for (Node node : Node.allOf(mesh, field)) {
      totals[node.cell()] += node.mass() * node.value(0);
      measures[node.cell()] += node.mass();
    }
    Arrays.setAll(totals, cell -> totals[cell] / measures[cell]);
    return totals;
  }

  /** The first variable's gradient at a cell's reference point. */
  public static double[] gradient(Mesh mesh, Field field, int cell, double[] reference) {
    double[][] jacobian = mesh.map(cell).jacobian(reference);
    double[] slopes =
        Dense.apply(field.element(cell).derivatives(reference), field.coefficients(cell)[0]);
    return Dense.scaled(
        1 / Jacobians.measure(jacobian), Dense.apply(Jacobians.normalMap(jacobian), slopes));
  }

  /** The values at a position within the mesh. */
  public static double[] at(Mesh mesh, Field field, double[] position) {
    Mesh.Location location = mesh.locate(position).orElseThrow();
    return field.valuesAt(location.cell(), location.reference());
  }

  /** The greatest norm of the values' difference across a face. */
  public static double greatestJump(Mesh mesh, Field field) {
    double greatest = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        greatest = Math.max(greatest, jump(mesh, field, cell, face));
      }
    }
    return greatest;
  }

  private static double jump(Mesh mesh, Field field, int cell, int face) {
    int neighbour = mesh.neighbour(cell, face);
    Shape shape = mesh.shape(cell).faceShape(face);
    Quadrature rule = field.element(cell).face(face).quadrature(3);
    double largest = 0;
    for (int k = 0; neighbour != Mesh.NO_CELL && k < rule.size(); k++) {
      double[] origin = shape.vertex(mesh.matchingVertex(cell, face, 0));
      double[] across = origin.clone();
      for (int axis = 0; axis < origin.length; axis++) {
        Dense.addTo(
            across,
            rule.point(k)[axis],
            Dense.plus(shape.vertex(mesh.matchingVertex(cell, face, axis + 1)), -1, origin));
      }
      double[] inside = field.valuesAt(cell, mesh.shape(cell).facePoint(face, rule.point(k)));
      double[] outside =
          field.valuesAt(
              neighbour, mesh.shape(neighbour).facePoint(mesh.neighbourFace(cell, face), across));
      largest = Math.max(largest, Dense.norm(Dense.plus(inside, -1, outside)));
    }
    return largest;
  }
}
