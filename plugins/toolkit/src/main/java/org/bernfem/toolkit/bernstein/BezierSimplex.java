package org.bernfem.toolkit.bernstein;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.toolkit.internal.polynomial.MultiIndices;

/** A polynomial on a simplex, by its Bernstein coefficients, with de Casteljau's algorithms. */
public final class BezierSimplex {
  private final SimplexBasis basis;
  private final double[] coefficients;

  /** Takes one coefficient for each of the basis's functions. */
  public BezierSimplex(SimplexBasis basis, double[] coefficients) {
    basis.requireCoefficients(coefficients);
    this.basis = basis;
    this.coefficients = coefficients.clone();
  }

  /** A copy of the coefficients. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /**
   * The value at barycentric coordinates: one for each vertex, the origin first. They may be
   * negative, and their sum must be one.
   */
  public double valueAt(double... barycentric) {
    return pyramid(barycentric)[0][0];
  }

  /**
   * The same polynomial on the simplices that have a point in place of each vertex in turn
   * (Ainsworth, Jiang and Sánchez, Algorithm 1).
   */
  public List<BezierSimplex> splitAt(double... barycentric) {
    double[][] nets = pyramid(barycentric);
    int[][] indices = basis.indices();
    List<BezierSimplex> parts = new ArrayList<>();
    for (int vertex = 0; vertex <= basis.dimension(); vertex++) {
      double[] part = new double[indices.length];
      for (int function = 0; function < part.length; function++) {
        int[] onFacet = indices[function].clone();
        int degree = basis.degree() - onFacet[vertex];
        onFacet[vertex] = 0;
        part[function] = nets[degree][basis.withDegree(degree).number(onFacet)];
      }
      parts.add(new BezierSimplex(basis, part));
    }
    return parts;
  }

  /** The nets of de Casteljau's algorithm, by their degree. */
  private double[][] pyramid(double[] barycentric) {
    Lengths.require("barycentric coordinates", barycentric, basis.dimension() + 1);
    double[][] nets = new double[basis.degree() + 1][];
    nets[basis.degree()] = coefficients;
    for (int degree = basis.degree() - 1; degree >= 0; degree--) {
      SimplexBasis above = basis.withDegree(degree + 1);
      int[][] indices = basis.withDegree(degree).indices();
      nets[degree] = new double[indices.length];
      for (int function = 0; function < indices.length; function++) {
        for (int vertex = 0; vertex < barycentric.length; vertex++) {
          nets[degree][function] +=
              barycentric[vertex]
                  * nets[degree + 1][above.number(MultiIndices.raised(indices[function], vertex))];
        }
      }
    }
    return nets;
  }

  /**
   * The polynomial on an interval's halves, or on a triangle's quarters by four splits (their
   * Algorithm 2). The order of a part's vertices depends only on which part it is.
   *
   * @throws IllegalStateException on any other simplex
   */
  public List<BezierSimplex> subdivided() {
    if (basis.dimension() == 1) {
      return splitAt(0.5, 0.5);
    }
    if (basis.dimension() != 2) {
      throw new IllegalStateException("only intervals and triangles are subdivided");
    }
    // The vertices are A, B and C, and R, S and T the middles of AB, BC and CA.
    List<BezierSimplex> halves = splitAt(0, 0.5, 0.5);
    List<BezierSimplex> ofAsc = halves.get(1).splitAt(0.5, 0, 0.5);
    List<BezierSimplex> ofAbs = halves.get(2).splitAt(0.5, 0.5, 0);
    // T = A - R + S lies outside ARS, and takes the place of S, or of A.
    List<BezierSimplex> ofArs = ofAbs.get(1).splitAt(1, -1, 1);
    return List.of(ofArs.get(2), ofAbs.get(0), ofAsc.get(0), ofArs.get(0));
  }
}
