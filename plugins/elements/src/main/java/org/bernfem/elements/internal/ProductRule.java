package org.bernfem.elements.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.linear.LinearMaps;

/** The product of quadrature rules, whose operators sweep over one factor after another. */
record ProductRule(List<Quadrature> factors, TensorIndex numbering) {

  static Quadrature of(
      List<Quadrature> factors,
      Supplier<Optional<MatrixRule>> matrices,
      Optional<Collocation> collocation) {
    TensorIndex numbering = new TensorIndex(factors.stream().map(Quadrature::size).toList());
    ProductRule rule = new ProductRule(factors, numbering);
    return new TabulatedRule(
        numbering.size(),
        rule::point,
        rule::weight,
        () -> LinearMaps.tensorProduct(factors.stream().map(Quadrature::evaluation).toList()),
        () -> LinearMaps.tensorProduct(factors.stream().map(Quadrature::moments).toList()),
        rule::gradientMoments,
        matrices,
        collocation);
  }

  private double[] point(int index) {
    return IntStream.range(0, factors.size())
        .mapToObj(k -> factors.get(k).point(numbering.along(k, index)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double weight(int index) {
    return IntStream.range(0, factors.size())
        .mapToDouble(k -> factors.get(k).weight(numbering.along(k, index)))
        .reduce(1, (a, b) -> a * b);
  }

  /** One term for each factor, which takes its own gradient and the others' plain moments. */
  private LinearMap gradientMoments() {
    int dimension = point(0).length;
    List<LinearMap> terms = new ArrayList<>();
    List<Integer> sources = new ArrayList<>();
    int firstAxis = 0;
    for (int k = 0; k < factors.size(); k++) {
      List<LinearMap> maps = new ArrayList<>(factors.stream().map(Quadrature::moments).toList());
      maps.set(k, factors.get(k).gradientMoments());
      terms.add(LinearMaps.tensorProduct(maps));
      int axes = factors.get(k).point(0).length;
      int faster = numbering.stride(k);
      for (int line = 0; line < numbering.size(); line += faster) {
        for (int axis = firstAxis; axis < firstAxis + axes; axis++) {
          for (int point = line; point < line + faster; point++) {
            sources.add(point * dimension + axis);
          }
        }
      }
      firstAxis += axes;
    }
    return LinearMaps.readingFrom(LinearMaps.sum(terms), sources.size(), sources::get);
  }
}
