package org.bernfem.continuous.internal.edges.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * For transport by a velocity field v, Galerkin's entries ∫ φ_i v·∇φ_j. The velocities at the nodes
 * alone would show a divergence of the order h where the field has none, and so break the bounds.
 */
public final class EdgeVelocities {
  private static final int POINTS = 4;

  private final Nodes nodes;
  private final Mesh mesh;
  private final Edges edges;
  private final Evaluator velocity;
  private final boolean isSteady;
  private final Table onEdges;
  private final IdentityHashMap<BoundaryLinks, Table> onBoundaries = new IdentityHashMap<>();
  private final Map<Long, Integer> edgeOfNodes = new HashMap<>();
  private double time = Double.NaN;

  /** Takes the velocity as formulas of place. */
  public EdgeVelocities(Nodes nodes, Edges edges, List<BoundaryLinks> boundaries, Vec formulas) {
    this.nodes = nodes;
    this.edges = edges;
    mesh = nodes.services().mesh();
    velocity = new Evaluator(Place.SYMBOLS, formulas);
    isSteady = !FluxAnalysis.dependsOnTime(formulas);
    onEdges = edges.table(2);
    boundaries.forEach(links -> onBoundaries.put(links, links.table(1)));
    for (int edge = 0; edge < edges.count(); edge++) {
      edgeOfNodes.put(Edges.key(edges.firsts()[edge], edges.seconds()[edge]), edge);
    }
  }

  /** For a kernel's own edge, the entry of its first node's row, then that of its second's. */
  public Vec onEdge(ItemKernel.Draft draft) {
    return draft.read(onEdges);
  }

  /** For a kernel's own link, half of ∮ φ_i v·n. */
  public Expr onBoundary(ItemKernel.Draft draft, BoundaryLinks links) {
    return draft.read(Objects.requireNonNull(onBoundaries.get(links))).get(0);
  }

  /** Computes the entries, unless they are those of this time. */
  public void renew(double now) {
    if (now == time || (isSteady && !Double.isNaN(time))) {
      return;
    }
    time = now;
    onEdges.clear();
    Arrays.stream(nodes.cellsInGlobalOrder()).forEach(this::addCell);
    onBoundaries.forEach(
        (links, table) ->
            IntStream.range(0, table.count())
                .forEach(k -> table.set(k, 0, outflow(links.links().get(k)) / 2)));
  }

  private void addCell(int cell) {
    Element element = nodes.element(cell);
    Quadrature rule = element.quadrature(POINTS);
    double[][] matrix = new double[element.size()][element.size()];
    for (int k = 0; k < rule.size(); k++) {
      double[] values = element.values(rule.point(k));
      double[] slopes =
          Dense.apply(
              Dense.transposed(element.derivatives(rule.point(k))),
              referenceVelocity(cell, rule.point(k)));
      Dense.addOuter(matrix, rule.weight(k), values, slopes);
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        Integer edge = edgeOfNodes.get(Edges.key(nodes.at(cell, i), nodes.at(cell, j)));
        if (edge != null) {
          int side = edges.firsts()[edge] == nodes.at(cell, i) ? 0 : 1;
          onEdges.set(edge, side, onEdges.get(edge, side) + matrix[i][j]);
        }
      }
    }
  }

  private double outflow(BoundaryLinks.Link link) {
    Element element = nodes.element(link.cell());
    Quadrature rule = element.face(link.face()).quadrature(POINTS);
    double sum = 0;
    for (int k = 0; k < rule.size(); k++) {
      double[] point = element.shape().facePoint(link.face(), rule.point(k));
      double speed =
          Dense.dot(referenceVelocity(link.cell(), point), element.shape().faceNormal(link.face()));
      sum += rule.weight(k) * element.values(point)[link.function()] * speed;
    }
    return sum;
  }

  private double[] referenceVelocity(int cell, double[] point) {
    return Jacobians.pulledBack(
        mesh.map(cell).jacobian(point),
        velocity.at(Place.numbers(mesh.map(cell).position(point), time, mesh.material(cell))));
  }
}
