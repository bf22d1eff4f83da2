package org.bernfem.toolkit.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.toolkit.internal.linear.DenseFactors;
import org.bernfem.toolkit.linear.LinearMaps;

/** Laplace problems on the links of an element. */
public final class GraphLaplacian {
  private GraphLaplacian() {}

  /** The matrix whose product with z holds, for each node, the sum of weight (z_i - z_j). */
  public static double[][] matrix(int nodes, List<SubcellGraph.Link> links) {
    double[][] laplacian = new double[nodes][nodes];
    for (SubcellGraph.Link link : links) {
      laplacian[link.first()][link.first()] += link.weight();
      laplacian[link.second()][link.second()] += link.weight();
      laplacian[link.first()][link.second()] -= link.weight();
      laplacian[link.second()][link.first()] -= link.weight();
    }
    return laplacian;
  }

  /** The graph of these links, with a dense solver. */
  public static SubcellGraph graph(int nodes, List<SubcellGraph.Link> links) {
    // Adding the projector on constants makes the matrix regular, and changes nothing else.
    double[][] regular = matrix(nodes, links);
    for (double[] row : regular) {
      Arrays.setAll(row, column -> row[column] + 1.0 / nodes);
    }
    return new SubcellGraph(links, LinearMaps.of(DenseFactors.inverse(regular)));
  }

  /**
   * Corrects vectors on the links, by differences of a potential, so that they have given sums at
   * the nodes. A link's vector counts positively for its first node and negatively for its second.
   *
   * @param vectors by {@code [link][axis]}; changed in place
   * @param sums by {@code [node][axis]}; they must sum to zero over the nodes
   */
  public static void balance(SubcellGraph graph, double[][] vectors, double[][] sums) {
    List<SubcellGraph.Link> links = graph.links();
    for (int axis = 0; axis < sums[0].length; axis++) {
      double[] defect = new double[sums.length];
      for (int node = 0; node < sums.length; node++) {
        defect[node] = sums[node][axis];
      }
      for (int k = 0; k < links.size(); k++) {
        defect[links.get(k).first()] -= vectors[k][axis];
        defect[links.get(k).second()] += vectors[k][axis];
      }
      double[] potential = graph.potential().apply(defect);
      for (int k = 0; k < links.size(); k++) {
        SubcellGraph.Link link = links.get(k);
        vectors[k][axis] += link.weight() * (potential[link.first()] - potential[link.second()]);
      }
    }
  }
}
