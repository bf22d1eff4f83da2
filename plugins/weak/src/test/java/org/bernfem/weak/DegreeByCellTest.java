package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.api.InputException;
import org.bernfem.core.MeshSummary;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scheme hp, elastic waves, and edges that follow exact curves. */
class DegreeByCellTest {
  @ParameterizedTest
  @ValueSource(strings = {"triangle", "mixed"})
  void aCubicIsExactWhereAllDegreesHoldIt(String cell) {
    Summary summary =
        Cases.text(
                Cases.grid(cell, 4),
                "define.w='x^3 - 2*x*y^2 + y'",
                "equation={type='poisson', source='-2*x'}",
                "scheme={type='hp', degree='3 + mod(floor(4*x) + 2*floor(4*y), 3)'}",
                "boundary={default={type='dirichlet', u='w'}, ymax={type='robin', u='w + 1 - 4*x'}}",
                "exact.u='w'")
            .run();
    assertThat(summary.field("u").maxError()).isLessThan(1e-12);
  }

  /** λ = μ = ρ = 1 and ω = 3, so a P wave has the wave number √3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "triangle; {type='hp', degree=7}",
        "tetrahedron; {type='cg', degree=6, solver='condensed'}"
      })
  void anObliquePlaneWavePassesAbsorbingBoundaries(String cell, String scheme) {
    String wave =
        "real_x='0.6*cos(s)', real_y='0.8*cos(s)', imaginary_x='0.6*sin(s)', imaginary_y='0.8*sin(s)'";
    Summary summary =
        Cases.text(
                Cases.grid(cell, 1),
                "define.s='sqrt(3) * (0.6*x + 0.8*y)'",
                "equation={type='elastic-waves', frequency='1.5/pi', youngs_modulus=2.5, poisson_ratio=0.25, density=1}",
                "scheme=" + scheme,
                "boundary={default={type='absorbing', "
                    + wave
                    + "}, xmax={type='dirichlet', "
                    + wave
                    + "}}",
                "exact={" + wave + "}")
            .run();
    assertThat(summary.field("real_x").l2Error()).isLessThan(1e-5);
    assertThat(summary.field("imaginary_y").l2Error()).isLessThan(1e-5);
  }

  @Test
  void aWaveAlongTheNormalLeavesWithoutAnEcho() {
    Summary summary =
        Cases.text(
                Cases.grid("triangle", 2),
                "mesh.periodic=['y']",
                "equation={type='elastic-waves', frequency='1.5/pi', youngs_modulus=2.5, poisson_ratio=0.25, density=1}",
                "scheme.degree=8",
                "boundary={xmin={type='dirichlet', real_x=1, real_y=1, imaginary_x=0, imaginary_y=0}, xmax.type='absorbing'}",
                "exact={imaginary_x='sin(sqrt(3) * x)', imaginary_y='sin(3*x)'}")
            .run();
    assertThat(summary.field("imaginary_x").l2Error()).isLessThan(1e-7);
    assertThat(summary.field("imaginary_y").l2Error()).isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void curvesGiveBothDiscsTheirAreas(int refine) {
    Summary summary =
        Cases.example(
                "elastic-inclusion",
                "mesh.refine=" + refine,
                "scheme.degree=1",
                "functionals={all=1, inner='material == 2'}")
            .run();
    assertThat(summary.functionals().get("all").value()).isCloseTo(4 * Math.PI, within(1e-12));
    assertThat(summary.functionals().get("inner").value()).isCloseTo(Math.PI, within(1e-12));
  }

  @Test
  void quadrilateralsFollowACurveToo() {
    MeshSummary mesh =
        Cases.text(
                "mesh = {lower = [0, 0], upper = [1, 1], cells = [3, 1], warp = ['x', 'y * (1 + x^3)'], curves = ['y - 1 - x^3']}")
            .describeMesh();
    assertThat(mesh.measure()).isCloseTo(1.25, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "mesh.curves=['x^2 + y^2 - 2']; formula 1 of 'curves'",
        "scheme.degree='2 + x'; whole number",
        "equation.poisson_ratio=0.5; must lie between",
        "equation.density='x'; check the material"
      })
  void refusesWhatCannotWork(String change, String cause) {
    assertThatThrownBy(() -> Cases.example("elastic-inclusion", change).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
