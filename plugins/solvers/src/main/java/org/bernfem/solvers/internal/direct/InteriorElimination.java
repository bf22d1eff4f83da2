package org.bernfem.solvers.internal.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.sparse.Front;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A dense matrix whose inner unknowns are eliminated. */
interface InteriorElimination {
  /** Takes the matrix row by row, and the numbers of its inner and outer rows. */
  static InteriorElimination of(double[] matrix, int[] inner, int[] outer, boolean isSymmetric) {
    return isSymmetric ? new Symmetric(matrix, inner, outer) : new General(matrix, inner, outer);
  }

  boolean isRegular();

  /** The Schur complement, row by row. It can be taken once. */
  double[] takeComplement();

  /** What the inner right side adds to the outer one. */
  double[] passedOn(double[] innerSide);

  double[] interior(double[] innerSide, double[] outerSolution);

  /** By L D Lᵀ, at half the memory. */
  final class Symmetric implements InteriorElimination {
    private final Front front;
    private final int border;
    private boolean isRegular;

    Symmetric(double[] matrix, int[] inner, int[] outer) {
      border = outer.length;
      int[] order = IntStream.concat(Arrays.stream(outer), Arrays.stream(inner)).toArray();
      front = new Front(IntStream.range(0, order.length).toArray(), border);
      for (int row = 0; row < order.length; row++) {
        for (int column = 0; column <= row; column++) {
          front.add(row, column, matrix[order[row] * order.length + order[column]]);
        }
      }
      isRegular = front.eliminateAll();
    }

    @Override
    public boolean isRegular() {
      return isRegular;
    }

    @Override
    public double[] takeComplement() {
      double[] complement = Dense.vector(border * border, k -> front.get(k / border, k % border));
      front.releaseRemainder();
      isRegular &= Arrays.stream(complement).allMatch(Double::isFinite);
      return complement;
    }

    @Override
    public double[] passedOn(double[] innerSide) {
      return Arrays.copyOf(forward(innerSide), border);
    }

    @Override
    public double[] interior(double[] innerSide, double[] outerSolution) {
      double[] vector = forward(innerSide);
      System.arraycopy(outerSolution, 0, vector, 0, border);
      front.backward(vector);
      return Arrays.copyOfRange(vector, border, vector.length);
    }

    private double[] forward(double[] innerSide) {
      double[] vector = new double[border + innerSide.length];
      System.arraycopy(innerSide, 0, vector, border, innerSide.length);
      front.forward(vector);
      return vector;
    }
  }

  /** By LU factors. */
  final class General implements InteriorElimination {
    private final LinearSolverDense<DMatrixRMaj> solver;
    private final boolean isRegular;
    private final DMatrixRMaj outerByInner;
    private final DMatrixRMaj extension;
    private final DMatrixRMaj complement;

    General(double[] numbers, int[] inner, int[] outer) {
      int size = inner.length + outer.length;
      DMatrixRMaj matrix = DMatrixRMaj.wrap(size, size, numbers);
      solver = LinearSolverFactory_DDRM.lu(inner.length);
      outerByInner = block(matrix, outer, inner);
      extension = new DMatrixRMaj(inner.length, outer.length);
      complement = block(matrix, outer, outer);
      boolean isFactored = inner.length == 0 || solver.setA(block(matrix, inner, inner));
      if (inner.length > 0 && isFactored) {
        solver.solve(block(matrix, inner, outer), extension);
        CommonOps_DDRM.multAdd(-1, outerByInner, extension, complement);
      }
      isRegular = isFactored && !MatrixFeatures_DDRM.hasUncountable(complement);
    }

    @Override
    public boolean isRegular() {
      return isRegular;
    }

    @Override
    public double[] takeComplement() {
      return complement.data;
    }

    @Override
    public double[] passedOn(double[] innerSide) {
      return Dense.scaled(-1, CommonOps_DDRM.mult(outerByInner, solve(innerSide), null).data);
    }

    @Override
    public double[] interior(double[] innerSide, double[] outerSolution) {
      DMatrixRMaj own = solve(innerSide);
      CommonOps_DDRM.multAdd(-1, extension, new DMatrixRMaj(outerSolution), own);
      return own.data;
    }

    private DMatrixRMaj solve(double[] innerSide) {
      DMatrixRMaj solution = new DMatrixRMaj(innerSide.length, 1);
      if (innerSide.length > 0) {
        solver.solve(new DMatrixRMaj(innerSide), solution);
      }
      return solution;
    }

    private static DMatrixRMaj block(DMatrixRMaj matrix, int[] rows, int[] columns) {
      return CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
    }
  }
}
