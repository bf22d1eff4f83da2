package org.bernfem.space.internal.layout;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.linear.Dense;

/** The matrices between an element and those on the pieces of its cell. */
public final class Nesting {
  /** An entry of a subdivision is known to this much, if it is to be made exact. */
  private static final double ROUND_OFF = 1e-9;

  /** With finer fractions, any number would lie near one. */
  private static final int MOST_HALVINGS = 24;

  private Nesting() {}

  /**
   * From a function's coefficients to those of its projection onto a piece, by rows. But for a
   * pyramid's, that is the same function, and the entries are de Casteljau's.
   *
   * @param inWhole the affine map of the piece into the whole
   */
  public static double[][] subdivision(
      Element whole, Element piece, UnaryOperator<double[]> inWhole) {
    double[][] matrix = solved(piece, products(whole, piece, inWhole));
    int halvings = whole.factors().stream().mapToInt(Element::degree).sum();
    double[][] exact =
        Dense.rows(
            matrix,
            row ->
                Arrays.stream(row)
                    .map(entry -> Math.scalb(Math.rint(Math.scalb(entry, halvings)), -halvings))
                    .toArray());
    boolean isNested =
        halvings <= MOST_HALVINGS
            && Arrays.stream(Dense.plus(Dense.flat(exact), -1, Dense.flat(matrix)))
                .allMatch(error -> Math.abs(error) < ROUND_OFF);
    return isNested ? exact : matrix;
  }

  /**
   * From the coefficients on a piece to its part in the L2 projection onto the whole, given the
   * ratio of the measures of its map.
   */
  public static double[][] projection(
      Element whole, Element piece, UnaryOperator<double[]> inWhole, double ratio) {
    return Dense.rows(
        solved(whole, Dense.transposed(products(whole, piece, inWhole))),
        row -> Dense.scaled(ratio, row));
  }

  private static double[][] solved(Element element, double[][] moments) {
    return Dense.transposed(Dense.rows(Dense.transposed(moments), element.inverseMass()::apply));
  }

  /** The integrals over the piece, by {@code [its function][the whole's]}. */
  private static double[][] products(
      Element whole, Element piece, UnaryOperator<double[]> inWhole) {
    Quadrature rule =
        piece.quadrature((whole.shape() == Shape.PYRAMID ? 3 : 1) * whole.degree() + 1);
    double[][] values =
        Dense.rows(rule.size(), point -> whole.values(inWhole.apply(rule.point(point))));
    return Dense.transposed(Dense.rows(Dense.transposed(values), rule.moments()::apply));
  }
}
