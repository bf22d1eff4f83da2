package org.bernfem.toolkit.bernstein;

import com.google.common.collect.ObjectArrays;
import java.util.stream.Stream;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.MatrixRule;
import org.bernfem.api.element.Quadrature;
import org.bernfem.toolkit.internal.linear.Dense;

/** Element matrices as a sum over the points for each entry. It serves any element. */
public final class PlainMatrices implements MatrixRule {
  private final Quadrature rule;
  private final int size;
  private final int dimension;

  /** The values and the derivatives, by {@code [point][derivative][function]}. */
  private final double[][][] tables;

  /** Tabulates an element's functions and derivatives at the points of one of its rules. */
  public PlainMatrices(Element element, Quadrature rule) {
    this.rule = rule;
    size = element.size();
    dimension = element.shape().dimension();
    tables = new double[rule.size()][][];
    for (int k = 0; k < tables.length; k++) {
      tables[k] =
          ObjectArrays.concat(element.values(rule.point(k)), element.derivatives(rule.point(k)));
    }
  }

  @Override
  public double[] matrix(double[][][] coefficients) {
    Lengths.requireForm(coefficients, dimension, rule.size());
    double[][] rows = new double[size][size];
    for (int point = 0; point < tables.length; point++) {
      for (int test = 0; test < coefficients.length; test++) {
        if (Stream.of(coefficients[test]).anyMatch(coefficient -> coefficient.length > 0)) {
          Dense.addOuter(rows, 1, tables[point][test], trialTerms(point, coefficients[test]));
        }
      }
    }
    return Dense.flat(rows);
  }

  private double[] trialTerms(int point, double[][] coefficients) {
    double[] terms = new double[size];
    for (int trial = 0; trial < coefficients.length; trial++) {
      double[] coefficient = coefficients[trial];
      if (coefficient.length > 0) {
        double value = coefficient[coefficient.length == 1 ? 0 : point];
        Dense.addTo(terms, rule.weight(point) * value, tables[point][trial]);
      }
    }
    return terms;
  }
}
