package org.bernfem.core.internal.mesh.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bernfem.api.mesh.Shape;

/**
 * Places the nodes that a serendipity cell lacks, by blending its edges inwards: Coons' patch on a
 * quadrilateral, and on a triangle the edge modes of Szabó and Babuška, Finite Element Analysis
 * (1991). A face depends on its own edges alone, so neighbours agree.
 */
public final class EdgeBlending {
  /** The vertices at an edge's ends, and the nodes between them in order. */
  private record Edge(int from, int to, List<Integer> nodes) {}

  private static final double TOLERANCE = 1e-12;

  private final BezierNet net;
  private final Shape shape;

  /** At [node][edge node], the share of the latter's displacement that the former takes. */
  private final double[][] shares;

  public EdgeBlending(BezierNet net) {
    this.net = net;
    shape = net.shape();
    shares = new double[net.nodeCount()][net.nodeCount()];
    List<Edge> edges = edges();
    for (Edge edge : edges) {
      List<Edge> parallels =
          edges.stream().filter(other -> Arrays.equals(direction(other), direction(edge))).toList();
      for (int node = 0; node < shares.length; node++) {
        blend(edge, parallels, node);
      }
    }
  }

  /** The displacements of all nodes, from a list in which only those on edges count. */
  public double[][] complete(double[][] displacements) {
    double[][] completed = new double[shares.length][shape.dimension()];
    for (int node = 0; node < shares.length; node++) {
      for (int source = 0; source < shares.length; source++) {
        for (int axis = 0; axis < shape.dimension(); axis++) {
          completed[node][axis] += shares[node][source] * displacements[source][axis];
        }
      }
    }
    return completed;
  }

  private List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (int to = 0; to < shape.vertexCount(); to++) {
      for (int from = 0; from < to; from++) {
        List<Integer> between = new ArrayList<>();
        for (int node = 0; node < net.nodeCount(); node++) {
          double[] weights = ShapeGeometry.of(shape).weights(net.point(node));
          if (net.facesAt(node) == shape.dimension() - 1
              && weights[from] + weights[to] > 1 - TOLERANCE) {
            between.add(node);
          }
        }
        if (!between.isEmpty()) {
          edges.add(new Edge(from, to, between));
        }
      }
    }
    return edges;
  }

  private double[] direction(Edge edge) {
    return Vectors.difference(shape.vertex(edge.to()), shape.vertex(edge.from()));
  }

  private void blend(Edge edge, List<Edge> parallels, int node) {
    double[] weights = ShapeGeometry.of(shape).weights(net.point(node));
    double own = weights[edge.from()] + weights[edge.to()];
    if (own < TOLERANCE) {
      return;
    }
    // The edge fades linearly towards its parallels, and like a triangle's mode otherwise.
    double all = parallels.stream().mapToDouble(e -> weights[e.from()] + weights[e.to()]).sum();
    double start = weights[edge.from()] * all / own;
    double end = weights[edge.to()] * all / own;
    double along = (1 + end - start) / 2;
    int order = net.order();
    for (int k = 1; k < order; k++) {
      double share = own / all * start * end * order * order / (k * (order - k));
      for (int j = 1; j < order; j++) {
        share *= j == k ? 1 : (along * order - j) / (k - j);
      }
      shares[node][edge.nodes().get(k - 1)] = share;
    }
  }
}
