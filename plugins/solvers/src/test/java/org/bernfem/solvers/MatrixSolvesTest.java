package org.bernfem.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.solvers.internal.direct.DirectSolver;
import org.bernfem.solvers.internal.krylov.BiCgStab;
import org.bernfem.solvers.internal.krylov.CgSolver;
import org.bernfem.solvers.internal.krylov.Gmres;
import org.bernfem.solvers.internal.krylov.KrylovSettings;
import org.bernfem.solvers.internal.preconditioners.Ilu;
import org.bernfem.solvers.internal.preconditioners.Jacobi;
import org.bernfem.solvers.internal.preconditioners.Unpreconditioned;
import org.bernfem.toolkit.internal.linear.MatrixSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The solvers on the three-point matrix of -u'' + c u' = f, whose solution is chosen beforehand.
 */
class MatrixSolvesTest {
  private static final int SIZE = 60;

  static Stream<Arguments> solvers() {
    return Stream.<Preconditioner>of(new Unpreconditioned(), new Jacobi(), new Ilu())
        .map(preconditioner -> new KrylovSettings(preconditioner, 1e-13, 1000))
        .flatMap(
            settings ->
                Stream.of(
                    Arguments.of(new CgSolver(settings), 0),
                    Arguments.of(new Gmres(settings, new Gmres.Restart(SIZE)), 0.3),
                    Arguments.of(new BiCgStab(settings), 0.1)));
  }

  private static MatrixSystem system(double convection) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(SIZE, SIZE);
    for (int row = 0; row < SIZE; row++) {
      matrix.add(row, row, 2);
      if (row > 0) {
        matrix.add(row, row - 1, -1 - convection);
        matrix.add(row - 1, row, -1 + convection);
      }
    }
    return new MatrixSystem(matrix.build());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void findsTheSolution(LinearSolver solver, double convection) {
    double[] exact = new Random(1).doubles(SIZE).toArray();
    double[] rightSide = new double[SIZE];
    double[] found = new double[SIZE];
    MatrixSystem system = system(convection);
    system.apply(exact, rightSide);
    solver.prepare(system).solve(rightSide, found);
    assertThat(found).containsExactly(exact, within(1e-9));
  }

  @Test
  void soDoesTheDirectSolver() {
    findsTheSolution(new DirectSolver(), 0.3);
  }

  @Test
  void conjugateGradientsRefuseAnUnsymmetricMatrix() {
    assertThatThrownBy(
            () -> new CgSolver(new KrylovSettings(new Jacobi(), 1e-13, 10)).prepare(system(0.3)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gmres");
  }
}
