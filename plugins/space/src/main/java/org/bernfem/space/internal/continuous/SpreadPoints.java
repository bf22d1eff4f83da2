package org.bernfem.space.internal.continuous;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.geometry.SplitPyramid;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.polynomial.GaussJacobi;

/** Moves equally spaced points toward a cell's border, where interpolation needs more of them. */
final class SpreadPoints {
  private static final double ON_LATTICE = 1e-9;

  private final Map<Integer, double[]> lobattoPoints = new HashMap<>();

  /** The point for a domain point. One that lies on no lattice of the degree stays. */
  double[] inside(Shape shape, int degree, double[] node) {
    return switch (shape) {
      case POINT -> node;
      case INTERVAL, TRIANGLE, TETRAHEDRON -> inSimplex(degree, node);
      case QUADRILATERAL, HEXAHEDRON ->
          Arrays.stream(node).map(x -> inSimplex(degree, new double[] {x})[0]).toArray();
      case PRISM -> {
        double[] base = inSimplex(degree, Arrays.copyOf(node, 2));
        yield new double[] {base[0], base[1], inSimplex(degree, new double[] {node[2]})[0]};
      }
      case PYRAMID ->
          node[0] + node[1] + node[2] <= 1
              ? inSimplex(2 * degree, node)
              : SplitPyramid.mirror(inSimplex(2 * degree, SplitPyramid.mirror(node)));
    };
  }

  private double[] inSimplex(int degree, double[] node) {
    int[] index = new int[node.length + 1];
    index[0] = degree;
    for (int axis = 0; axis < node.length; axis++) {
      index[axis + 1] = (int) Math.round(node[axis] * degree);
      index[0] -= index[axis + 1];
      if (degree == 0 || Math.abs(node[axis] * degree - index[axis + 1]) > ON_LATTICE) {
        return node;
      }
    }
    return Arrays.copyOfRange(barycentric(index), 1, index.length);
  }

  /** Isaac's recursion: a weighted mean of the points that the index gives on each facet. */
  private double[] barycentric(int[] index) {
    if (index.length == 1) {
      return new double[] {1};
    }
    int degree = Arrays.stream(index).sum();
    double[] point = new double[index.length];
    double total = 0;
    for (int left = 0; left < index.length; left++) {
      int omitted = left;
      if (index[omitted] < degree) {
        int[] others = IntStream.range(0, index.length).filter(k -> k != omitted).toArray();
        double[] onFacet = barycentric(Arrays.stream(others).map(k -> index[k]).toArray());
        double weight =
            lobattoPoints
                .computeIfAbsent(degree, GaussJacobi::lobattoPoints)[degree - index[omitted]];
        for (int k = 0; k < others.length; k++) {
          point[others[k]] += weight * onFacet[k];
        }
        total += weight;
      }
    }
    return Dense.scaled(1 / total, point);
  }
}
