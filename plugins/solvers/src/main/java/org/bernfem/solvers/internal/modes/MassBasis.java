package org.bernfem.solvers.internal.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.Eigensolver;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Eigenpair;

/** Vectors that are orthonormal in the product of a mass matrix. */
final class MassBasis {
  /** What keeps less than this share of its length is the round-off of a dependent vector. */
  private static final double DEPENDENT = 1e-10;

  private final SparseMatrix mass;
  private final List<double[]> vectors = new ArrayList<>();
  private final List<double[]> weighted = new ArrayList<>();

  MassBasis(SparseMatrix mass) {
    this.mass = mass;
  }

  int size() {
    return vectors.size();
  }

  List<double[]> vectors() {
    return vectors;
  }

  double norm(double[] vector) {
    return Math.sqrt(Math.abs(Dense.dot(vector, mass.apply(vector))));
  }

  double product(int number, double[] vector) {
    return Dense.dot(weighted.get(number), vector);
  }

  /** The part of a vector that is orthogonal to all. */
  double[] outside(double[] vector) {
    double[] rest = vector.clone();
    for (int number = 0; number < size(); number++) {
      Dense.addTo(rest, -product(number, rest), vectors.get(number));
    }
    return rest;
  }

  /** That part with length 1, unless there is none. */
  Optional<double[]> remainder(double[] vector) {
    // The second pass removes the round-off of the first.
    double[] rest = outside(outside(vector));
    double length = norm(rest);
    return length > DEPENDENT * norm(vector)
        ? Optional.of(Dense.scaled(1 / length, rest))
        : Optional.empty();
  }

  /** Adds a {@link #remainder}. */
  void add(double[] orthonormal) {
    vectors.add(orthonormal);
    weighted.add(mass.apply(orthonormal));
  }

  /** The modes of a stiffness matrix within this basis, in ascending order. */
  List<Eigensolver.Mode> modes(SparseMatrix stiffness) {
    if (vectors.isEmpty()) {
      return List.of();
    }
    List<double[]> projected = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] image = stiffness.apply(vector);
      projected.add(Dense.vector(projected.size() + 1, k -> Dense.dot(vectors.get(k), image)));
    }
    return Eigenpair.allOfTriangle(projected).stream()
        .map(pair -> new Eigensolver.Mode(pair.value(), Dense.combination(vectors, pair.vector())))
        .toList();
  }
}
