package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.WeakCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems whose small residual says little about the solution. */
class AccurateSolvesTest {
  private static final String PLANE_STRAIN =
      Cases.grid("mixed", 3)
          + """
          [equation]
          type = "weak-form"
          variables = ["a", "b"]
          test_x = ["3*a_x + b_y", "a_y + b_x"]
          test_y = ["a_y + b_x", "a_x + 3*b_y"]
          [boundary.default]
          type = "neumann"
          a = "7*nx + 2*ny"
          b = "2*nx + 5*ny"
          [exact]
          a = "2*(x - 0.5) + (y - 0.5)"
          b = "(x - 0.5) + (y - 0.5)"
          """;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cg", "gmres"})
  void aPenaltyDoesNotHideTheOtherRows(String solver) {
    Summary summary =
        Cases.text(
                WeakCases.loaded("triangle", 9),
                "equation.source=-6",
                "scheme.solver=" + solver,
                "boundary.default={type='robin', coefficient=1e17, u='1e17 * (5 + x^2 + 2*y^2)'}",
                "exact.u='5 + x^2 + 2*y^2'")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "direct"})
  void aFreeBodyDoesNotRotate(String solver) {
    Summary summary = Cases.text(PLANE_STRAIN, "scheme.solver=" + solver).run();
    assertThat(summary.field("a").maxError() + summary.field("b").maxError()).isLessThan(1e-9);
  }

  @Test
  void aTorqueOnAFreeBodyIsRefused() {
    assertThatThrownBy(
            () -> Cases.text(PLANE_STRAIN, "boundary.default.a=ny", "boundary.default.b=0").run())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("incompatible", "rotation");
  }

  @Test
  void speciesThatTurnIntoEachOtherKeepTheirTotal() {
    Summary summary =
        Cases.text(
                Cases.grid("interval", 5),
                "boundary.default.type=neumann",
                "initial={a='8 * x', b=1, c=2}",
                "equation={type='weak-form', variables=['a', 'b', 'c'], test=['4*a - c', '2*b - 4*a', 'c - 2*b'], test_x=['a_x', '3*b_x', 'c_x']}",
                "exact={a=1, b=2, c=4}")
            .run();
    assertThat(summary.fields().values())
        .allSatisfy(field -> assertThat(field.maxError()).isLessThan(1e-9));
  }

  @Test
  void aTermThatIsLostBesideAnotherFailsTheRun() {
    Simulation eddy =
        Cases.text(
            Cases.grid("triangle", 4),
            "mesh.upper=[0.002, 0.002]",
            "boundary.default.type=wall",
            "equation={type='curl-curl', stiffness=1e6, reaction=1e-4, source=['2e12', 0]}");
    assertThatThrownBy(eddy::run)
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("double precision");
  }

  @Test
  void newtonStartsFromZeroWhereADragIsDifferentiable() {
    Summary summary =
        Cases.text(
                WeakCases.loaded("interval", 3),
                "exact.u='x * (1 - x)'",
                "scheme.points=6",
                "equation={type='weak-form', test='5 * sqrt(u^2) * u - 2 - 5 * (x * (1 - x))^2', test_x='u_x'}")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 1", "0.1, 0"})
  void aHighPecletNumberIsFlagged(double diffusion, int warnings) {
    Summary summary =
        Cases.text(
                WeakCases.loaded("interval", 10),
                "equation={type='diffusion', velocity=[2], source=1, diffusion=" + diffusion + "}")
            .run();
    assertThat(summary.warnings())
        .hasSize(warnings)
        .allSatisfy(text -> assertThat(text).contains("Peclet", "500"));
  }

  @Test
  void aManufacturedFluxMustNotJump() {
    Simulation layers =
        Cases.text(
            Cases.grid("quadrilateral", 4),
            "equation={type='diffusion', diffusion='if(y < 0.25, 7, 2)'}",
            "exact={manufactured=true, u='x'}");
    assertThat(layers.run().field("u").maxError()).isLessThan(1e-10);
    assertThatThrownBy(() -> layers.set("exact.u=y").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("jump");
  }

  @Test
  void aDisplacementTurnsWithRotatedSides() {
    Summary summary =
        Cases.text(
                """
        [mesh]
        lower = [2, 0]
        upper = [3, 1]
        cells = [2, 3]
        warp = ["x*cos(pi/3*y)", "x*sin(pi/3*y)"]
        order = 2
        periodic = [["ymin", "ymax"]]
        [equation]
        type = "elastic-waves"
        frequency = 1e-5
        youngs_modulus = 2
        poisson_ratio = 0.25
        density = 1
        [boundary.default]
        type = "dirichlet"
        real_x = "x - 2*y"
        real_y = "y + 2*x"
        imaginary_x = 0
        imaginary_y = 0
        [exact]
        real_x = "x - 2*y"
        """)
            .run();
    assertThat(summary.field("real_x").maxError()).isLessThan(1e-7);
  }
}
