package org.bernfem.space.internal.projection;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/**
 * A rule on each of the equal parts of a box, a triangle or a prism, which has some along each
 * edge.
 */
final class SplitRule implements Quadrature {
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();
  private final LinearMap evaluation;
  private final LinearMap moments;

  SplitRule(Element element, Quadrature rule, int parts) {
    Shape shape = element.shape();
    int count = IntMath.pow(parts, shape.dimension());
    for (int part = 0; part < count; part++) {
      int index = part;
      double[] origin =
          Dense.vector(shape.dimension(), axis -> index / IntMath.pow(parts, axis) % parts);
      for (int q = 0; q < rule.size(); q++) {
        double[] point = Dense.scaled(1.0 / parts, Dense.plus(origin, 1, rule.point(q)));
        // A triangle beyond the long edge, turned about that edge's middle, is one that stands on
        // its tip.
        if ((shape == Shape.TRIANGLE || shape == Shape.PRISM) && origin[0] + origin[1] >= parts) {
          point[0] = 1 - point[0];
          point[1] = 1 - point[1];
        }
        points.add(point);
        weights.add(rule.weight(q) / count);
      }
    }
    SparseMatrix values = SparseMatrix.of(Dense.rows(size(), q -> element.values(points.get(q))));
    evaluation = LinearMap.of(values);
    moments = LinearMap.of(SparseMatrix.diagonal(size(), weights::get).times(values).transposed());
  }

  static boolean fits(Shape shape) {
    return shape != Shape.TETRAHEDRON && shape != Shape.PYRAMID;
  }

  @Override
  public int size() {
    return points.size();
  }

  @Override
  public double[] point(int index) {
    return points.get(index).clone();
  }

  @Override
  public double weight(int index) {
    return weights.get(index);
  }

  @Override
  public LinearMap evaluation() {
    return evaluation;
  }

  @Override
  public LinearMap moments() {
    return moments;
  }

  @Override
  public LinearMap gradientMoments() {
    throw new UnsupportedOperationException("a projection takes no gradients");
  }
}
