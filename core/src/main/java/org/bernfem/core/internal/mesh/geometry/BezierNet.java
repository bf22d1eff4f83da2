package org.bernfem.core.internal.mesh.geometry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Shape;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * The Bernstein polynomials of one order on one shape, with a coefficient at each of its nodes.
 *
 * <p>One de Casteljau step serves every shape: a node of the next lower order takes the mean,
 * weighted by the vertex functions, of the nodes that lie one vertex away. On a pyramid this gives
 * piecewise polynomials of twice the order whose traces are Q on the base and P on the triangles.
 */
public final class BezierNet {
  private record Key(Shape shape, int order) {}

  private static final Map<Key, BezierNet> CACHE = new ConcurrentHashMap<>();

  private final Shape shape;
  private final int order;
  private final double[][] points;
  private final int[] faceMasks;

  /** At [k][node][vertex], where a node of order k finds its terms among those of order k + 1. */
  private final int[][][] parents;

  private final double[][] interpolation;

  private BezierNet(Shape shape, int order) {
    this.shape = shape;
    this.order = order;
    points = points(shape, order);
    faceMasks = Arrays.stream(points).mapToInt(this::faceMask).toArray();
    parents = IntStream.range(0, order).mapToObj(this::parentsOf).toArray(int[][][]::new);
    interpolation = interpolation();
  }

  public static BezierNet of(Shape shape, int order) {
    return CACHE.computeIfAbsent(new Key(shape, order), key -> new BezierNet(shape, order));
  }

  /** The reference coordinates of a shape's nodes. */
  public static double[][] points(Shape shape, int order) {
    return Arrays.stream(shape.nodes(order))
        .map(node -> Arrays.stream(node).mapToDouble(index -> (double) index / order).toArray())
        .toArray(double[][]::new);
  }

  public Shape shape() {
    return shape;
  }

  public int order() {
    return order;
  }

  public int nodeCount() {
    return points.length;
  }

  /** A node's reference coordinates, shared: do not write to them. */
  public double[] point(int node) {
    return points[node];
  }

  /** How many of the cell's faces a node lies on. */
  public int facesAt(int node) {
    return Integer.bitCount(faceMasks[node]);
  }

  /** Which node each vertex is. */
  public int[] vertexNodes() {
    return IntStream.range(0, points.length)
        .filter(node -> facesAt(node) >= shape.dimension())
        .toArray();
  }

  /** The coefficients, axis by axis, of the vector polynomial with these values at the nodes. */
  public double[][] interpolate(double[][] values) {
    double[][] coefficients = new double[shape.dimension()][points.length];
    for (int axis = 0; axis < coefficients.length; axis++) {
      for (int row = 0; row < points.length; row++) {
        for (int node = 0; node < points.length; node++) {
          coefficients[axis][row] += interpolation[row][node] * values[node][axis];
        }
      }
    }
    return coefficients;
  }

  /** All de Casteljau steps but the last. The result begins with one number for each vertex. */
  double[] reduce(double[] coefficients, double[] weights) {
    double[] work = coefficients.clone();
    for (int level = order - 1; level >= 1; level--) {
      // In place, since no parent comes before its child.
      for (int node = 0; node < parents[level].length; node++) {
        int[] terms = parents[level][node];
        double sum = 0;
        for (int vertex = 0; vertex < terms.length; vertex++) {
          sum += weights[vertex] * work[terms[vertex]];
        }
        work[node] = sum;
      }
    }
    return work;
  }

  private int faceMask(double[] point) {
    int mask = 0;
    for (int face = 0; face < shape.faceCount(); face++) {
      mask |= ShapeGeometry.of(shape).beyond(face, point) > -0.5 / order ? 1 << face : 0;
    }
    return mask;
  }

  private int[][] parentsOf(int level) {
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int[] node : shape.nodes(level + 1)) {
      numbers.put(code(node), numbers.size());
    }
    int[] steps = Arrays.stream(shape.nodes(1)).mapToInt(this::code).toArray();
    return Arrays.stream(shape.nodes(level))
        .map(node -> Arrays.stream(steps).mapToObj(step -> code(node) + step))
        .map(codes -> codes.mapToInt(numbers::get).toArray())
        .toArray(int[][]::new);
  }

  private int code(int[] node) {
    return Arrays.stream(node).reduce(0, (code, index) -> code * (order + 1) + index);
  }

  /** The value of each polynomial: the steps of {@link #reduce}, transposed. */
  private double[] basis(double[] point) {
    double[] weights = ShapeGeometry.of(shape).weights(point);
    double[] values = {1};
    for (int[][] level : parents) {
      double[] raised = new double[points.length];
      for (int node = 0; node < level.length; node++) {
        for (int vertex = 0; vertex < weights.length; vertex++) {
          raised[level[node][vertex]] += weights[vertex] * values[node];
        }
      }
      values = raised;
    }
    return values;
  }

  private double[][] interpolation() {
    double[][] values = Arrays.stream(points).map(this::basis).toArray(double[][]::new);
    double[][] inverse =
        new LUDecomposition(MatrixUtils.createRealMatrix(values))
            .getSolver()
            .getInverse()
            .getData();
    // A face's coefficients depend on its own nodes alone: keep round-off from saying otherwise.
    for (int row = 0; row < points.length; row++) {
      for (int node = 0; node < points.length; node++) {
        if ((faceMasks[row] & ~faceMasks[node]) != 0) {
          inverse[row][node] = 0;
        }
      }
    }
    return inverse;
  }
}
