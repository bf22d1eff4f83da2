package org.bernfem.api.element;

import java.util.List;

/**
 * Differential forms on a reference cell, each a short sum of Bernstein polynomials times constant
 * vectors (Kirby, "Low-complexity finite element algorithms for the de Rham complex on simplices").
 *
 * @param degree that of the shape's scalar {@link Element}, which numbers the polynomials
 * @param rows the terms of each form
 * @param vectors by their components along the wedges of the reference axes, in lexicographic order
 */
public record Pattern(int degree, List<List<Term>> rows, List<List<Double>> vectors) {
  public Pattern {
    rows = rows.stream().map(List::copyOf).toList();
    vectors = vectors.stream().map(List::copyOf).toList();
  }

  /** A number, times the polynomial and the vector with these numbers. */
  public record Term(double scalar, int polynomial, int vector) {}
}
