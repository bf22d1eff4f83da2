package org.bernfem.toolkit.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.bernfem.api.solver.LinearOperator;

/** An orthonormal basis of a Krylov space, by Arnoldi's method with modified Gram-Schmidt steps. */
public final class Arnoldi {
  private final LinearOperator operator;
  private final ToDoubleBiFunction<double[], double[]> product;
  private final List<double[]> basis = new ArrayList<>();
  private double[] next;
  private double length;

  /** Starts with an empty basis. It takes over the start vector. */
  public Arnoldi(
      LinearOperator operator, ToDoubleBiFunction<double[], double[]> product, double[] start) {
    this.operator = operator;
    this.product = product;
    next = start;
    length = norm(next);
  }

  private double norm(double[] vector) {
    return Math.sqrt(Math.abs(product.applyAsDouble(vector, vector)));
  }

  public int size() {
    return basis.size();
  }

  /** The length of the direction that the next step adds: at first, that of the start. */
  public double nextLength() {
    return length;
  }

  /** Adds a vector, and returns its column of the Hessenberg matrix, down to the subdiagonal. */
  public double[] step() {
    double[] newest = next;
    double scale = 1 / length;
    for (int k = 0; k < newest.length; k++) {
      newest[k] *= scale;
    }
    basis.add(newest);
    next = Dense.image(operator, newest);
    double[] column = new double[size() + 1];
    for (int k = 0; k < size(); k++) {
      column[k] = product.applyAsDouble(next, basis.get(k));
      Dense.addTo(next, -column[k], basis.get(k));
    }
    length = norm(next);
    column[size()] = length;
    return column;
  }

  /** A weighted sum of the first vectors, after at least one step. */
  public double[] combination(double[] weights) {
    return Dense.combination(basis, weights);
  }
}
