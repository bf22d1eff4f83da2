package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.WeakCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EllipticTest {
  private static final String INFLOW = "slope * (a*nx + b*ny + c*nz)";

  @ParameterizedTest
  @CsvSource({
    "interval,7",
    "triangle,4",
    "mixed,3",
    "crossed,1",
    "prism,3",
    "pyramid,2",
    "mixed-3d,2"
  })
  void aPolynomialIsMetWithEveryKindOfBoundary(String cell, int degree) {
    Summary summary =
        Cases.text(
                WeakCases.patch(Cases.grid(cell, 3), Cases.dimension(cell), degree),
                Cases.warp(cell),
                "boundary.xmax={type='neumann', u='" + INFLOW + "'}",
                "boundary.xmin={type='robin', coefficient='2 + y', u='(2 + y)*w + " + INFLOW + "'}")
            .run();
    assertThat(summary.field("u").l2Error()).isLessThan(1e-11);
  }

  @ParameterizedTest
  @MethodSource("org.bernfem.testing.Cases#collectedMeshes")
  void thePatchTestHoldsOnStraightSidedFiles(String file, int degree) {
    String mesh = "[mesh]\nfile = '" + Cases.COLLECTED_MESHES.resolve(file) + "'\nperiodic = []\n";
    int dimension = Cases.text(mesh).describeMesh().dimension();
    try (Run run = Cases.text(WeakCases.patch(mesh, dimension, degree)).open()) {
      Mesh cells = run.mesh();
      assumeTrue(
          IntStream.range(0, cells.cellCount()).allMatch(cell -> cells.map(cell).order() == 1));
      assertThat(WeakCases.relativeError(run.run())).isLessThan(1e-11);
    }
  }

  /** The exact solution is zero on the circle only, so the cells must follow that. */
  @ParameterizedTest
  @CsvSource({"quadrilateral,2", "triangle,3"})
  void theOrderIsOptimalOnACurvedDisc(String cell, int degree) {
    String disc =
        """
        [define]
        r2 = "x^2 + y^2"
        [mesh]
        lower = [-1, -1]
        upper = [1, 1]
        warp = ["x * sqrt(1 - y^2/2)", "y * sqrt(1 - x^2/2)"]
        [equation]
        type = "poisson"
        source = "2*pi * sin(pi*r2/2) + pi^2 * r2 * cos(pi*r2/2)"
        [boundary.default]
        type = "dirichlet"
        u = 0
        [exact]
        u = "cos(pi*r2/2)"
        """;
    IntToDoubleFunction error =
        boxes ->
            Cases.text(
                    disc,
                    "mesh.cell=" + cell,
                    "mesh.order=" + degree,
                    "scheme.degree=" + degree,
                    "mesh.cells=" + List.of(boxes, boxes))
                .run()
                .field("u")
                .l2Error();
    assertThat(Cases.order(error, 8)).isCloseTo(degree + 1, within(0.25));
  }

  /** Two materials in series: the flux is constant, so the slope is inverse to the conductivity. */
  @Test
  void aCoefficientMayJumpBetweenMaterials(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("bar.msh");
    Files.writeString(file, segments("1 1 2 7 7 1 2", "2 1 2 8 8 2 3"));
    FieldSummary u =
        Cases.text(
                """
                equation = { type = "diffusion", diffusion = "if(material == 7, 1, 3)" }
                boundary.default = { type = "dirichlet", u = "2*x" }
                output.probes = [[1]]
                """,
                "mesh.file='" + file + "'")
            .run()
            .field("u");
    assertThat(u.probes().get(0)).isCloseTo(3, within(1e-12));
  }

  @Test
  void eachSeparatePartOfAMeshHasAConstantOfItsOwn(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("bars.msh");
    Files.writeString(file, segments("1 1 2 7 7 1 2", "2 1 2 8 8 3 4"));
    String bars =
        """
        equation.type = "poisson"
        boundary.default = { type = "neumann", u = "nx" }
        exact.u = "mod(x, 2) - 0.5"
        """;
    String mesh = "mesh.file='" + file + "'";
    assertThat(Cases.text(bars, mesh).run().field("u").maxError()).isLessThan(1e-12);
    assertThatThrownBy(() -> Cases.text(bars, mesh, "equation.source='x - 1.5'").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("incompatible")
        .hasMessageContaining("2 separate parts");
  }

  private static String segments(String... elements) {
    return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 3 0 0\n$EndNodes\n$Elements\n2\n"
        + String.join("\n", elements)
        + "\n$EndElements\n";
  }

  @ParameterizedTest
  @CsvSource({"auto,0,0", "direct,0,0", "auto,1,0", "auto,0,5"})
  void aPureNeumannProblemIsSolvedUpToItsConstant(String solver, double speed, double mean) {
    String problem =
        Cases.grid("triangle", 6)
            + """
            [define]
            w = "cos(pi*x) * cos(pi*y)"
            [equation]
            type = "diffusion"
            velocity = ["speed", 0]
            source = "2*pi^2*w - speed*pi * sin(pi*x) * cos(pi*y)"
            [boundary.default]
            type = "neumann"
            [exact]
            u = "w + mean"
            [initial]
            u = "mean"
            """;
    String[] changes = {
      "define.speed=" + speed, "define.mean=" + mean, "scheme.degree=5", "scheme.solver=" + solver
    };
    FieldSummary u = Cases.text(problem, changes).run().field("u");
    assertThat(u.l2Error()).isLessThan(1e-6);
    assertThat(u.integral()).isCloseTo(mean, within(1e-12));
    assertThatThrownBy(
            () -> Cases.text(problem, changes).set("boundary.xmax={type='neumann', u=0.01}").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("incompatible");
  }

  @Test
  void newtonsMethodConvergesQuadratically() {
    Summary summary = Cases.example("minimal-surface").run();
    assertThat(summary.steps()).isLessThan(10);
    assertThat(summary.field("u").l2Error()).isLessThan(1e-5);
  }

  /**
   * A coupled, nonlinear system with the solution u = x², v = y², where v has a given inflow at x =
   * 1.
   */
  @Test
  void aSystemOfFormulasMeetsItsPolynomials() {
    Summary summary =
        Cases.text(
                Cases.grid("mixed", 3)
                    + """
                    [equation]
                    type = "weak-form"
                    variables = ["u", "v"]
                    test = ["u*v - x^2*y^2 + 2 + 2*y^2", "v_y*u_x - 4*x*y + 4"]
                    test_x = ["(1 + v) * u_x", "v_x + u_x"]
                    test_y = ["u_y", "v_y"]
                    [boundary.default]
                    type = "dirichlet"
                    u = "x^2"
                    v = "y^2"
                    [boundary.xmax]
                    type = "dirichlet"
                    u = "x^2"
                    v_inflow = "2*u"
                    [exact]
                    u = "x^2"
                    v = "y^2"
                    """)
            .run();
    assertThat(summary.field("u").maxError() + summary.field("v").maxError()).isLessThan(1e-9);
    assertThat(summary.solves()).containsOnlyKeys("u+v", "newton");
  }

  /** Bratu's problem has solutions only up to the factor 3.51. */
  @Test
  void aProblemWithoutASolutionFails() {
    String bratu = "equation={type='weak-form', test='-4*exp(u)', test_x='u_x'}";
    assertThatThrownBy(() -> Cases.text(WeakCases.loaded("interval", 8), bratu).run())
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("'newton' does not converge")
        .hasMessageContaining("0: 1.00e+00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "equation.source='log(x - 0.5)' | must be finite",
        "boundary.default.u='1/(x + y)' | boundary's value of u near (0.0",
        "boundary.default={type='dirichlet'} | no value is given",
        "boundary.default.v=1 | 'v' is surplus",
        "boundary.default={type='outflow'} | dirichlet, neumann or robin",
        "scheme.type=dg | needs a conservation law",
        "scheme.points=2 | must exceed the degree",
        "equation={type='diffusion', diffusion=[1,2,3]} | 2 rows of 2",
        "equation={type='weak-form', test_x='u_x'} | 'test_y' is missing",
        "functionals.flux='u_z' | unknown name 'u_z'",
        "scheme.solver=schwarz-schur | triangles only",
        "time={end=1, integrator='nystrom'} | second order in time"
      })
  void mistakesAreNamed(String change, String message) {
    assertThatThrownBy(() -> Cases.text(WeakCases.loaded("quadrilateral", 2), change).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
