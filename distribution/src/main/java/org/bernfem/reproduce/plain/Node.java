package org.bernfem.reproduce.plain;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * One basis function of one cell, with its coefficients.
 *
 * @param mass the integral of the function
 */
@SuppressWarnings("ArrayRecordComponent") // Nodes are never compared.
public record Node(int cell, double[] position, double[] values, double mass) {

  /** Cell after cell, in each element's order. */
  public static List<Node> allOf(Mesh mesh, Field field) {
    List<Node> nodes = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = field.element(cell);
      CellMap map = mesh.map(cell);
      Quadrature rule = element.quadrature(element.degree() + 1 + map.order());
      double[] masses = rule.moments().apply(Jacobians.measures(map, rule));
      double[][] byNode = Dense.transposed(field.coefficients(cell));
      for (int node = 0; node < element.size(); node++) {
        nodes.add(new Node(cell, map.position(element.node(node)), byNode[node], masses[node]));
      }
    }
    return nodes;
  }

  public double value(int variable) {
    return values[variable];
  }
}
