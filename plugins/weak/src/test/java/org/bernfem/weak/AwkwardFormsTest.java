package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link AwkwardCasesTest} does for conservation laws, for the schemes of weak forms. */
class AwkwardFormsTest {
  private static final String SQUARE =
      """
      define = {base = 0, o = 0, s = 1, a = "(x - o)/s", b = "(y - o)/s", hill = "sin(pi*a) * sin(pi*b)"}
      mesh = {cell = "triangle", lower = ["o", "o"], upper = ["o + s", "o + s"], cells = [3, 3]}
      boundary.default = {type = "dirichlet", u = 0}
      """;
  private static final String IN_TIME =
      """
      equation = {type = "diffusion", diffusion = "s^2/20", velocity = ["s*hill", 0]}
      time = {end = 0.2, step = 0.05}
      initial.u = "base + hill"
      """;

  private static Simulation problem(String scheme, String... changes) {
    String rest =
        switch (scheme) {
          case "cg", "hp" -> "equation = {type = 'poisson', source = 'hill/s^2'}";
          case "hdiv" -> "equation = {type = 'mixed-poisson', source = 'hill/s^2'}";
          default -> IN_TIME;
        };
    return Cases.text(SQUARE + rest, changes).set("scheme.type=" + scheme.replace(" in time", ""));
  }

  static List<String> schemes() {
    return List.of("cg", "hp", "hdiv", "cg in time", "characteristics");
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aShiftedOrScaledProblemHasTheSameSolution(String scheme) {
    double peak = problem(scheme).run().field("u").max();
    assertThat(problem(scheme, "define.o=1e6").run().field("u").max() / peak)
        .isCloseTo(1, within(1e-8));
    assertThat(problem(scheme, "define.s=1e-6").run().field("u").max() / peak)
        .isCloseTo(1, within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void oneCellKeepsAConstant(String scheme) {
    Simulation one =
        problem(
            scheme,
            "mesh.cell=quadrilateral",
            "mesh.cells=[1,1]",
            "define.hill=0",
            "boundary.default.u=3",
            "define.base=3",
            "exact.u=3");
    assertThat(one.run().field("u").l2Error()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void formulasThatAreNotFiniteAreNamedWithTheOtherMistakes(String scheme) {
    Simulation faulty =
        problem(
            scheme,
            "equation.source='sqrt(x - 0.5)'",
            "boundary.xmax={type='neumann', u='log(x - 2)'}",
            "boundary.xmin={type='dirichlet', u='sqrt(0.01 - x)'}",
            "scheme.degre=2");
    assertThatThrownBy(faulty::open)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "equation.source: \"sqrt(x - 0.5)\" is NaN at",
            "boundary.xmax.u: \"log(x - 2)\" is NaN at (1, ",
            "did you mean 'degree'")
        .hasMessageNotContaining("0.01 - x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cg in time", "characteristics"})
  void backwardDiffusionIsRefused(String scheme) {
    assertThatThrownBy(problem(scheme, "equation.diffusion='x - 0.5'")::open)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the coefficient of the second derivative is -0.");
  }

  /** Each backward Euler step adds the step times the source at its end. */
  @Test
  void aSourceMayBeInfiniteAtTheStartAlone() {
    Simulation heated =
        problem(
            "cg in time",
            "define.hill=0",
            "equation.source='1/t'",
            "boundary.default={type='neumann'}",
            "time.integrator=backward-euler");
    assertThat(heated.run().field("u").integral())
        .isCloseTo(1 + 1 / 2.0 + 1 / 3.0 + 1 / 4.0, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aCaseTooBigForTheHeapIsRefusedWithItsNeed(String scheme) {
    int side = 1 + (int) Math.sqrt(Runtime.getRuntime().maxMemory() / (64.0 * 24 * 24));
    Simulation huge =
        problem(
            scheme,
            "mesh.cell=quadrilateral",
            "mesh.cells=" + List.of(side, side),
            "scheme.degree='2*12'");
    assertThatThrownBy(huge::open)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("unknowns need about", "-Xmx");
  }

  @Test
  void aSolveThatFailsLeavesASummaryAndAPicture(@TempDir Path folder) {
    Simulation unsolvable =
        problem(
            "cg", "equation={type='weak-form', test_x='u_x', test_y='u_y', test='-1000*exp(u)'}");
    assertThatThrownBy(unsolvable.output(folder)::run).isInstanceOf(ComputationException.class);
    assertThat(folder.resolve("summary.json")).content().contains("\"failed\"");
    assertThat(folder.resolve("failure.png")).isNotEmptyFile();
  }

  @Test
  void modesAreRightUpToTheirHighestDegreeAndRefusedBeyond() {
    Simulation cavity =
        Cases.text(
            Cases.grid("quadrilateral", 1),
            "equation={type='maxwell-cavity', modes=1}",
            "boundary.default=wall");
    assertThat(cavity.set("scheme.degree=13").run().eigenvalues().get(0))
        .isCloseTo(Math.PI * Math.PI, within(1e-10));
    assertThatThrownBy(cavity.set("scheme.degree=14")::open)
        .hasMessageContaining("up to degree 13, not 14");
  }

  /** The coefficients are those of rock and its pore water, in SI units. */
  @ParameterizedTest
  @CsvSource({"1,auto", "p,auto", "1,condensed"})
  void aSmallEquationIsSolvedBesideALargeOne(String mobility, String solver) {
    Summary summary =
        Cases.text(
                Cases.grid("quadrilateral", 3)
                    + """
                    [equation]
                    type = "weak-form"
                    variables = ["a", "p"]
                    test = ["p_x", "1e-15 * a_x"]
                    test_x = ["1e13 * a_x", "1e-15 * m * p_x"]
                    test_y = ["1e13 * a_y", "1e-15 * m * p_y"]
                    [initial]
                    a = 0
                    p = 1
                    [exact]
                    manufactured = true
                    a = "x^2 * y"
                    p = "1 + 3*x*y^2"
                    """,
                "define.m=" + mobility,
                "scheme.solver=" + solver)
            .run();
    assertThat(summary.field("p").l2Error()).isLessThan(1e-9);
  }

  private static Simulation channel(double viscosity, String... changes) {
    return Cases.text(
            Cases.grid("quadrilateral", 3)
                + """
                [equation]
                type = "weak-form"
                variables = ["a", "b", "p"]
                test = [0, 0, "a_x + b_y"]
                test_x = ["mu*a_x - p", "mu*b_x", "0.001 * (p_x/mu + 2)"]
                test_y = ["mu*a_y", "mu*b_y - p", "0.001 * p_y/mu"]
                [scheme]
                solver = "direct"
                [boundary.default]
                type = "dirichlet"
                a = "y * (1 - y)"
                b = 0
                [exact]
                a = "y * (1 - y)"
                p = "mu * (1 - 2*x)"
                """,
            changes)
        .set("define.mu=" + viscosity);
  }

  /** Poiseuille's flow, in water and in the Earth's mantle. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e21})
  void thePressureOfAnEnclosedFlowKeepsTheMeanOfTheGuess(double viscosity) {
    Summary summary = channel(viscosity).run();
    assertThat(summary.field("a").l2Error()).isLessThan(1e-12);
    assertThat(summary.field("p").l2Error() / viscosity).isLessThan(1e-10);
  }

  @Test
  void ranksFindTheSamePressure() {
    assertThat(ThreadRanks.call(2, ranks -> channel(1e-3).ranks(ranks).run().field("p").l2Error()))
        .allSatisfy(error -> assertThat(error).isLessThan(1e-13));
  }

  @Test
  void anEnclosedFlowRefusesANetInflow() {
    assertThatThrownBy(() -> channel(1, "boundary.default.b=y").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("incompatible");
  }

  @Test
  void convectionThatVanishesAtTheCentresStillBreaksSymmetry() {
    Simulation shear =
        Cases.text(
            Cases.grid("quadrilateral", 2),
            "mesh.cells=[3,1]",
            "scheme.type=hp",
            "equation={type='diffusion', velocity=['20*(y - 0.5)', 0]}",
            "exact={manufactured=true, u='x^2 + x*y'}");
    assertThat(shear.run().field("u").l2Error()).isLessThan(1e-11);
  }

  /** Groundwater in metres and seconds: every rate is below the tolerance from the start. */
  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "cg-edges"})
  void aSlowFlowReachesItsSteadyState(String scheme) {
    Simulation slow =
        Cases.text(
            Cases.grid("interval", 10),
            "scheme.type=" + scheme,
            "equation={type='advection', velocity=[1e-10]}",
            "boundary.default={type='state', u=1}",
            "exact.u=1");
    assertThat(slow.run().field("u").l2Error()).isLessThan(1e-5);
  }
}
