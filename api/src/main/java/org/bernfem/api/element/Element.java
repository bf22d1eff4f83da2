package org.bernfem.api.element;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.Unpromised;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;

/**
 * A basis on a reference cell. Its functions are non-negative and sum to one, so a function lies in
 * the convex hull of its coefficients. On a face, only the face's own functions are not zero. An
 * element is immutable, and arrays that it returns belong to the caller.
 */
public interface Element {
  Shape shape();

  /** The highest degree along an edge. */
  int degree();

  /** The number of basis functions. */
  int size();

  /** A function's domain point: these points, as coefficients, give the identity map. */
  double[] node(int function);

  /** The values of all functions at a reference point. */
  double[] values(double[] point);

  /** The reference derivatives of all functions at a point, by {@code [axis][function]}. */
  double[][] derivatives(double[] point);

  /** The element that the traces on a face form. */
  Element face(int face);

  /** For each function of {@link #face}, the function of this element whose trace it is. */
  int[] faceNodes(int face);

  /** A rule that is exact to degree {@code 2 pointsPerDirection - 1}, with its operators. */
  Quadrature quadrature(int pointsPerDirection);

  /** The Gauss-Lobatto rule that collocates, if this is a box of one degree above zero. */
  @Unpromised
  default Optional<Quadrature> lobattoRule() {
    return Optional.empty();
  }

  /** The inverse of the reference mass matrix. */
  LinearMap inverseMass();

  /** The nearest neighbours among the nodes, for pair limiters. */
  SubcellGraph subcellGraph();

  /**
   * How much larger the mean square of a function can be on the faces than in an affine cell, with
   * the faces weighted by any wave's flux through them. It sets the largest stable time step.
   */
  double traceConstant();

  /** The elements whose products are this one's functions, numbered with the first fastest. */
  default List<Element> factors() {
    return List.of(this);
  }
}
