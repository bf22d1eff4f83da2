package org.bernfem.elements.internal;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.linear.Dense;

/** A quadrature rule from its parts. The operators are built when they are first needed. */
final class TabulatedRule implements Quadrature {
  private final double[][] points;
  private final double[] weights;
  private final Supplier<LinearMap> evaluation;
  private final Supplier<LinearMap> moments;
  private final Supplier<LinearMap> gradientMoments;
  private final Supplier<Optional<MatrixRule>> matrices;
  private final Optional<Collocation> collocation;

  public TabulatedRule(
      int size,
      IntFunction<double[]> point,
      IntToDoubleFunction weight,
      Supplier<LinearMap> evaluation,
      Supplier<LinearMap> moments,
      Supplier<LinearMap> gradientMoments,
      Supplier<Optional<MatrixRule>> matrices,
      Optional<Collocation> collocation) {
    points = Dense.rows(size, point);
    weights = Dense.vector(size, weight);
    this.evaluation = Suppliers.memoize(evaluation::get);
    this.moments = Suppliers.memoize(moments::get);
    this.gradientMoments = Suppliers.memoize(gradientMoments::get);
    this.matrices = Suppliers.memoize(matrices::get);
    this.collocation = collocation;
  }

  @Override
  public int size() {
    return points.length;
  }

  @Override
  public double[] point(int index) {
    return points[index].clone();
  }

  @Override
  public double weight(int index) {
    return weights[index];
  }

  @Override
  public LinearMap evaluation() {
    return evaluation.get();
  }

  @Override
  public LinearMap moments() {
    return moments.get();
  }

  @Override
  public LinearMap gradientMoments() {
    return gradientMoments.get();
  }

  @Override
  public Optional<Collocation> collocation() {
    return collocation;
  }

  @Override
  public Optional<MatrixRule> matrices() {
    return matrices.get();
  }
}
