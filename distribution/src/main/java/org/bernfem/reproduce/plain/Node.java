package org.bernfem.reproduce.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.scheme.Field;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/** One basis function of one cell, with its coefficients. */
public final class Node {
  private final int cell;
  private final double[] position;
  private final double[] values;
  private final double mass;

  private Node(int cell, double[] position, double[] values, double mass) {
    this.cell = cell;
    this.position = position;
    this.values = values;
    this.mass = mass;
  }

  /** Cell after cell, in each element's order. */
  public static List<Node> allOf(Mesh mesh, Field field) {
    List<Node> nodes = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Element element = field.element(cell);
      CellMap map = mesh.map(cell);
      Quadrature rule = element.quadrature(element.degree() + 1 + map.order());
      double[] measures = new double[rule.size()];
      Arrays.setAll(measures, point -> Jacobians.measure(map.jacobian(rule.point(point))));
      double[] masses = rule.moments().apply(measures);
      double[][] byNode = Dense.transposed(field.coefficients(cell));
      for (int node = 0; node < element.size(); node++) {
        nodes.add(new Node(cell, map.position(element.node(node)), byNode[node], masses[node]));
      }
    }
    return nodes;
  }

  public int cell() {
    return cell;
  }

  public double[] position() {
    return position;
  }

  public double[] values() {
    return values;
  }

  public double value(int variable) {
    return values[variable];
  }

  /** The integral of the function. */
  public double mass() {
    return mass;
  }
}
