package org.bernfem.api.equation;

import java.util.stream.IntStream;
import org.bernfem.api.Unpromised;

/**
 * Finds where the water ends within a cell that has wet nodes and dry ones. Each method takes the
 * depths and the bottom's heights at the nodes, either as coefficients or as values.
 *
 * @param filmDepth a node under no more than this is dry, as is one whose depth is NaN
 */
@Unpromised
public record Shoreline(double filmDepth) {
  /**
   * The level of the wet nodes, or NaN if there is none. It is weighted by the depth, so that a
   * trickle on high ground does not lift it.
   */
  public double level(double[] depth, double[] bottom) {
    double sum = 0;
    double weight = 0;
    for (int k = 0; k < depth.length; k++) {
      if (depth[k] > filmDepth) {
        sum += depth[k] * (depth[k] + bottom[k]);
        weight += depth[k];
      }
    }
    return sum / weight;
  }

  /** The depths with that level going on under the dry nodes, where they are then negative. */
  public double[] signedDepths(double[] depth, double[] bottom) {
    double level = level(depth, bottom);
    return IntStream.range(0, depth.length)
        .mapToDouble(
            k -> {
              double below = level - bottom[k];
              if (Double.isNaN(depth[k])) {
                return below <= filmDepth ? below : 0;
              }
              return depth[k] <= filmDepth && below < depth[k] ? below : depth[k];
            })
        .toArray();
  }
}
