package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.bernfem.api.plugin.Setting;
import org.bernfem.api.solver.LinearOperator;
import org.bernfem.api.solver.LinearSolver;
import org.bernfem.api.solver.LinearSystem;
import org.bernfem.api.solver.Preconditioner;
import org.bernfem.core.Summary;
import org.bernfem.solvers.internal.direct.DirectSolver;
import org.bernfem.space.internal.continuous.PartSystem;
import org.bernfem.testing.Cases;
import org.bernfem.testing.WeakCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conjugate gradients need a symmetric definite preconditioner, but often converge without one. */
class PreconditionersTest {
  record Probe(Probe.Settings settings) implements LinearSolver {
    record Settings(
        @Setting(help = "The preconditioner under test.") Preconditioner preconditioner) {}

    @Override
    public Inverse prepare(LinearSystem system) {
      LinearOperator preconditioner = settings.preconditioner().prepare(system);
      double[][] vectors = new double[2][];
      double[][] images = new double[2][system.size()];
      for (int k = 0; k < 2; k++) {
        vectors[k] = new Random(k).doubles(system.size(), -1, 1).toArray();
        ((PartSystem) system).clearFixed(vectors[k]);
        preconditioner.apply(vectors[k], images[k]);
      }
      double energy = system.dot(vectors[0], images[0]);

      assertThat(energy).isPositive();
      assertThat(system.dot(vectors[0], images[1]))
          .isCloseTo(system.dot(vectors[1], images[0]), within(1e-11 * energy));
      return new DirectSolver().prepare(system);
    }
  }

  /** At degree 1, this many unknowns make algebraic multigrid coarsen. */
  @ParameterizedTest
  @CsvSource({"multigrid, 30, 1", "multigrid, 3, 4", "schwarz, 3, 4", "ilu, 3, 4"})
  void eachIsSymmetricForASymmetricMatrix(String preconditioner, int boxes, int degree) {
    Summary summary =
        Cases.text(
                WeakCases.loaded("triangle", boxes),
                "scheme.degree=" + degree,
                "scheme.solver={type='probe', preconditioner='" + preconditioner + "'}")
            .plugin(registry -> registry.add("probe", Probe.class, "Checks a preconditioner"))
            .run();

    assertThat(summary.solves()).containsKey("u");
  }
}
