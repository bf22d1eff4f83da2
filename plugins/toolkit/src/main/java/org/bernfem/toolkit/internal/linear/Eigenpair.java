package org.bernfem.toolkit.internal.linear;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** An eigenvalue and a unit eigenvector. */
@SuppressWarnings("ArrayRecordComponent") // Pairs are never compared.
public record Eigenpair(double value, double[] vector) {

  /** The eigenpairs of a symmetric matrix, by ascending eigenvalue. */
  public static List<Eigenpair> allOf(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(symmetric.length, true, true);
    if (!solver.decompose(new DMatrixRMaj(symmetric))) {
      throw new IllegalArgumentException("the eigenvalues do not converge");
    }
    IntFunction<double[]> vector = k -> Objects.requireNonNull(solver.getEigenVector(k)).data;
    return IntStream.range(0, symmetric.length)
        .mapToObj(k -> new Eigenpair(solver.getEigenvalue(k).real, vector.apply(k)))
        .sorted(Comparator.comparingDouble(Eigenpair::value))
        .toList();
  }

  /** The same, given the rows of the lower triangle. */
  public static List<Eigenpair> allOfTriangle(List<double[]> lower) {
    int size = lower.size();
    return allOf(
        Dense.rows(size, i -> Dense.vector(size, j -> lower.get(Math.max(i, j))[Math.min(i, j)])));
  }
}
