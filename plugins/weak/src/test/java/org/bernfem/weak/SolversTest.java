package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.core.Run;
import org.bernfem.core.SolveSummary;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.WeakCases;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {
  private static final String CONVECTION =
      "equation={type='diffusion', velocity=[8, -5], source=1}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type='cg', preconditioner='jacobi'}",
        "{type='cg', preconditioner='ilu'}",
        "{type='cg', preconditioner='schwarz'}",
        "{type='gmres', preconditioner='none', restart=200}",
        "{type='gmres', restart=3}",
        "{type='bicgstab', preconditioner='ilu'}",
        "direct",
        "condensed",
        "{type='condensed', solver={type='cg'}}"
      })
  void everySolverMeetsAPolynomial(String solver) {
    Summary summary =
        Cases.text(WeakCases.patch(Cases.grid("triangle", 4), 2, 4), "scheme.solver=" + solver)
            .run();
    assertThat(summary.field("u").l2Error()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bicgstab", "{type='gmres', preconditioner='ilu'}", "condensed"})
  void unsymmetricSolversAgreeWithTheDirectOne(String solver) {
    ToDoubleFunction<String> integral =
        name ->
            Cases.text(
                    WeakCases.loaded("mixed", 7),
                    CONVECTION,
                    "scheme.degree=3",
                    "scheme.solver=" + name)
                .run()
                .field("u")
                .integral();
    assertThat(integral.applyAsDouble(solver))
        .isCloseTo(integral.applyAsDouble("direct"), withinPercentage(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "triangle,105,1",
    "triangle,45,3",
    "triangle,6,8",
    "quadrilateral,6,8",
    "tetrahedron,12,2",
    "tetrahedron,2,6",
    "hexahedron,3,5"
  })
  void theDefaultNeedsFewIterations(String cell, int boxes, int degree) {
    SolveSummary solve =
        Cases.text(WeakCases.loaded(cell, boxes), "scheme.degree=" + degree)
            .run()
            .solves()
            .get("u");
    assertThat(solve.max()).isBetween(2, 30);
    assertThat(solve.residual()).isLessThan(1e-10);
  }

  /** With a wave number of 40 the matrix is far from definite. */
  @Test
  void theDefaultSolvesWhatMultigridCannot() {
    Summary summary =
        Cases.text(
                WeakCases.patch(Cases.grid("triangle", 30), 2, 2),
                "equation={type='diffusion', reaction=-1600, source='-2 * (a^2 + b^2) - 1600*w'}")
            .run();
    assertThat(summary.field("u").l2Error()).isLessThan(1e-9);
  }

  @Test
  void conjugateGradientsRefuseAnUnsymmetricMatrix() {
    assertThatThrownBy(
            () -> Cases.text(WeakCases.loaded("triangle", 2), CONVECTION, "scheme.solver=cg").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("symmetric");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "direct", "gmres"})
  void aSingularMatrixFails(String solver) {
    String insulator = "equation={type='diffusion', diffusion='x > 0.5', source=1}";
    assertThatThrownBy(
            () ->
                Cases.text(WeakCases.loaded("triangle", 4), insulator, "scheme.solver=" + solver)
                    .run())
        .isInstanceOf(ComputationException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "mixed-3d | 2 | scheme.degree=2",
        "triangle | 5 | scheme.solver={type='cg', preconditioner='schwarz'}",
        "mixed | 5 | scheme.solver=condensed",
        "mixed | 5 | scheme.solver={type='bicgstab', preconditioner='ilu'}",
        "quadrilateral | 6 | boundary.default={type='neumann', u=-0.3125}",
        "interval | 2 | time={end=0.1, step=0.05, integrator='bdf2'}"
      })
  void ranksAgreeWithOneProcess(String cell, int boxes, String change) {
    Function<Ranks, Summary> run =
        ranks ->
            Cases.text(
                    WeakCases.loaded(cell, boxes),
                    "scheme.degree=3",
                    "initial.u=0",
                    "functionals.energy='u_x^2'",
                    change)
                .ranks(ranks)
                .run();
    Summary alone = run.apply(Ranks.ALONE);
    for (Summary shared : ThreadRanks.call(3, run)) {
      assertThat(shared.unknowns()).isEqualTo(alone.unknowns());
      assertThat(shared.functionals().get("energy").value())
          .isCloseTo(alone.functionals().get("energy").value(), withinPercentage(1e-8));
    }
  }

  @Test
  void threadsGiveTheSameBits() {
    IntFunction<double[]> solution =
        threads -> {
          try (Run run = Cases.text(WeakCases.loaded("mixed", 70)).threads(threads).open()) {
            run.run();
            return run.state();
          }
        };
    assertThat(solution.apply(3)).isEqualTo(solution.apply(1));
  }
}
