package org.bernfem.continuous.internal.galerkin;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * Polynomials of a total degree in physical coordinates, about a cell's centre. They let a cell's
 * function be compared with its neighbours', whatever their shapes.
 */
public final class Monomials {
  private final int degree;
  private final int dimension;
  private final List<List<Integer>> powers;

  /** The monomials up to a degree, by rising degree from the constant on. */
  public Monomials(int dimension, int degree) {
    this.degree = degree;
    this.dimension = dimension;
    Shape simplex = List.of(Shape.INTERVAL, Shape.TRIANGLE, Shape.TETRAHEDRON).get(dimension - 1);
    powers =
        Stream.of(simplex.nodes(degree))
            .sorted(Comparator.comparingInt(power -> Arrays.stream(power).sum()))
            .map(power -> Arrays.stream(power).boxed().toList())
            .toList();
  }

  public int count() {
    return powers.size();
  }

  public int degree(int monomial) {
    return powers.get(monomial).stream().mapToInt(Integer::intValue).sum();
  }

  public int power(int monomial, int axis) {
    return powers.get(monomial).get(axis);
  }

  /** The monomial that is one over the other, or -1. */
  public int quotient(int dividend, int divisor) {
    return powers.indexOf(
        IntStream.range(0, dimension)
            .mapToObj(axis -> power(dividend, axis) - power(divisor, axis))
            .toList());
  }

  /** The product of the factorials of a monomial's powers. */
  public double factorial(int monomial) {
    return powers.get(monomial).stream()
        .flatMapToDouble(power -> IntStream.rangeClosed(1, power).asDoubleStream())
        .reduce(1, (product, factor) -> product * factor);
  }

  public double[] values(double[] offset) {
    double[] values = Dense.filled(count(), 1);
    for (int monomial = 0; monomial < values.length; monomial++) {
      for (int axis = 0; axis < dimension; axis++) {
        values[monomial] *= Math.pow(offset[axis], power(monomial, axis));
      }
    }
    return values;
  }

  public static double[] centre(Mesh mesh, int cell) {
    return mesh.map(cell).position(mesh.shape(cell).centre());
  }

  /** A rule that integrates products of the monomials and the element's functions. */
  public Quadrature rule(Element element) {
    return element.quadrature(Math.max(degree, element.degree()) + 1);
  }

  /** The monomials at a rule's points, each times the root of its point's weight in the cell. */
  public double[][] weightedValues(Mesh mesh, int cell, Quadrature rule) {
    CellMap map = mesh.map(cell);
    double[] centre = centre(mesh, cell);
    double[] measures = Jacobians.measures(map, rule);
    IntFunction<double[]> plain = k -> values(Dense.plus(map.position(rule.point(k)), -1, centre));
    return Dense.rows(
        rule.size(), k -> Dense.scaled(Math.sqrt(rule.weight(k) * measures[k]), plain.apply(k)));
  }

  /** From the element's coefficients to those of their L2 projection onto the monomials. */
  public double[][] fit(Mesh mesh, int cell, Element element) {
    Quadrature rule = rule(element);
    double[][] monomials = weightedValues(mesh, cell, rule);
    double[][] functions =
        Dense.rows(rule.size(), k -> Dense.scaled(monomials[k][0], element.values(rule.point(k))));
    return Dense.product(DenseFactors.leastSquares(monomials), functions);
  }
}
