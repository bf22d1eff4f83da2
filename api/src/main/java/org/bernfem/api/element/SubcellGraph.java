package org.bernfem.api.element;

import java.util.List;
import org.bernfem.api.linear.LinearMap;

/**
 * The pairs of neighbouring nodes in an element, which connect all of its nodes.
 *
 * @param potential solves the weighted graph Laplace problem: for nodal sources q that sum to zero,
 *     it gives a z such that the sum of {@code weight (z_i - z_j)} over the links of node i is q_i
 */
public record SubcellGraph(List<Link> links, LinearMap potential) {
  public SubcellGraph {
    links = List.copyOf(links);
  }

  /**
   * Two neighbours.
   *
   * @param gradient the skew-symmetric sparse gradient from the first to the second, on the
   *     reference cell. Its sum over the links of a node is minus half the integral of the node's
   *     function times the normal over the cell's boundary.
   */
  public record Link(int first, int second, List<Double> gradient, double weight) {
    public Link {
      gradient = List.copyOf(gradient);
    }
  }
}
