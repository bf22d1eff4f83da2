package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.bernfem.dg.LocalStepsTest.PLAIN_STEPS;
import static org.bernfem.dg.LocalStepsTest.assertAsAccurateForLessWork;
import static org.bernfem.dg.LocalStepsTest.assertConserves;
import static org.bernfem.dg.LocalStepsTest.assertPassesAShock;
import static org.bernfem.dg.LocalStepsTest.wave;

import java.util.function.Supplier;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Local steps on every shape, and with each term that crosses the border of two levels. */
class LocalStepsIT {
  @ParameterizedTest
  @ValueSource(strings = {"mixed", "tetrahedron", "hexahedron", "prism", "pyramid"})
  void aShockPassesOnEveryShape(String cell) {
    assertPassesAShock(cell, "scheme.degree=1", "time.end=0.06");
  }

  @ParameterizedTest
  @CsvSource({"interval, 4, 160", "mixed, 2, 100"})
  void aSmoothFlowKeepsItsErrorAndItsTotals(String cell, int degree, int boxes) {
    Supplier<Simulation> flow = () -> wave(cell, boxes, "scheme.degree=" + degree);
    assertAsAccurateForLessWork(flow);
    assertConserves(flow.get().run());
  }

  @Test
  void sourcesAndBoundaryDataFollowTheTimeOfEachLevel() {
    assertAsAccurateForLessWork(
        () ->
            Cases.text(
                Cases.grid("interval", 100)
                    + """
                    [equation]
                    type = "formula"
                    variables = ["density"]
                    flux_x = ["(1 + 0.3*sin(5*t + x)) * density"]
                    [scheme]
                    limiters = []
                    [time]
                    end = 0.5
                    [exact]
                    manufactured = true
                    density = "2 + sin(6*x - 4*t) * cos(3*t)"
                    """,
                Cases.grading("interval")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "[positivity]", "[blend]"})
  void aVelocityThatVariesConserves(String limiters) {
    Supplier<Simulation> flow =
        () ->
            Cases.text(
                Cases.advection(Cases.grid("interval", 100), 1, "if(abs(x - 0.4) < 0.1, 2, 1)"),
                Cases.grading("interval"),
                Cases.periodic("interval"),
                "equation.velocity=['1 + 0.3*sin(5*t + 2*pi*x)']",
                "scheme.limiters=" + limiters,
                "functionals.moment='u * x'",
                "time.end=0.4");
    Summary local = flow.get().run();
    Summary plain = flow.get().set(PLAIN_STEPS).run();
    assertThat(local.steps()).isLessThan(plain.steps() / 2);
    assertThat(Cases.drift(local.field("u"))).isLessThan(1e-13);
    assertThat(local.functionals().get("moment").value())
        .isCloseTo(plain.functionals().get("moment").value(), withinPercentage(0.01));
  }

  /** The cells grow along the ring, so the levels meet across the sides that are joined. */
  @Test
  void momentumTurnsAtARotatedSide() {
    Supplier<Simulation> flow =
        () ->
            Cases.text(
                Cases.gas(Cases.grid("quadrilateral", 1), 2, 0, "if(y < 0.05, 1, 0.1)", "wall"),
                "mesh.cells=[1, 80]",
                "define.angle='pi/2 * (exp(3*y) - 1) / (exp(3) - 1)'",
                "mesh.warp=['(1 + x) * cos(angle)', '(1 + x) * sin(angle)']",
                "mesh.periodic=[['ymin', 'ymax']]",
                "functionals.swirl='(x*momentum_y - y*momentum_x)^2'",
                "time.end=0.3");
    Summary local = flow.get().run();
    Summary plain = flow.get().set(PLAIN_STEPS).run();
    assertThat(local.steps()).isLessThan(plain.steps() / 2);
    assertConserves(local);
    assertThat(local.functionals().get("swirl").value())
        .isCloseTo(plain.functionals().get("swirl").value(), withinPercentage(0.5));
  }
}
