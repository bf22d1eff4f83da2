package org.bernfem.toolkit.internal.linear;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
    return IntStream.range(0, symmetric.length)
        .mapToObj(
            k ->
                new Eigenpair(
                    solver.getEigenvalue(k).real,
                    Objects.requireNonNull(solver.getEigenVector(k)).data))
        .sorted(Comparator.comparingDouble(Eigenpair::value))
        .toList();
  }
}
