package org.bernfem.core.internal.mesh.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.Bulge;
import org.bernfem.core.internal.mesh.geometry.EdgeBlending;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.Vectors;

/** Turns a cell's nodes of high order into its vertices and a {@link Bulge}. */
final class CurvedNodes {
  /** A bulge below this share of the shortest edge is the mesh generator's noise. */
  private static final double NOISE = 1e-10;

  private final int dimension;
  private final double[] coordinates;
  private final Map<BezierNet, int[]> vertexNodes = new HashMap<>();
  private final Map<BezierNet, EdgeBlending> blendings = new HashMap<>();

  CurvedNodes(int dimension, double[] coordinates) {
    this.dimension = dimension;
    this.coordinates = coordinates;
  }

  int[] vertices(Shape shape, int order, int[] nodes) {
    if (order == 1) {
      return nodes;
    }
    int[] corners = vertexNodes.computeIfAbsent(BezierNet.of(shape, order), BezierNet::vertexNodes);
    return Arrays.stream(corners).map(corner -> nodes[corner]).toArray();
  }

  /**
   * Whether a cell's faces are straight but for noise. If so, their nodes are rid of it, so that a
   * curved neighbour still fits. Nodes inside cannot change which points the cell covers.
   */
  boolean straighten(Shape shape, int order, int[] nodes) {
    if (order == 1) {
      return true;
    }
    BezierNet net = BezierNet.of(shape, order);
    double[][] corners = positions(vertices(shape, order, nodes));
    double[][] displacements = displacements(net, corners, nodes);
    double tolerance = NOISE * Vectors.leastDistance(corners) + Vectors.roundOff(corners[0]);
    int[] onFaces =
        IntStream.range(0, nodes.length)
            .filter(k -> nodes[k] != MeshBuilder.NO_NODE)
            .filter(k -> net.facesAt(k) > 0 && net.facesAt(k) < dimension)
            .toArray();
    if (Arrays.stream(onFaces).anyMatch(k -> Vectors.norm(displacements[k]) > tolerance)) {
      return false;
    }
    for (int k : onFaces) {
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[dimension * nodes[k] + axis] -= displacements[k][axis];
      }
    }
    return true;
  }

  Bulge bulge(Shape shape, int order, int[] nodes) {
    BezierNet net = BezierNet.of(shape, order);
    double[][] displacements = displacements(net, positions(vertices(shape, order, nodes)), nodes);
    if (Arrays.stream(nodes).anyMatch(node -> node == MeshBuilder.NO_NODE)) {
      displacements = blendings.computeIfAbsent(net, EdgeBlending::new).complete(displacements);
    }
    return new Bulge(net, displacements);
  }

  private double[][] displacements(BezierNet net, double[][] corners, int[] nodes) {
    PolynomialMap straight = new PolynomialMap(net.shape(), corners, null);
    double[][] displacements = new double[nodes.length][];
    for (int k = 0; k < nodes.length; k++) {
      displacements[k] =
          nodes[k] == MeshBuilder.NO_NODE
              ? new double[dimension]
              : straight.residual(net.point(k), position(nodes[k]));
    }
    return displacements;
  }

  private double[][] positions(int[] nodes) {
    return Arrays.stream(nodes).mapToObj(this::position).toArray(double[][]::new);
  }

  private double[] position(int node) {
    return Arrays.copyOfRange(coordinates, dimension * node, dimension * (node + 1));
  }
}
