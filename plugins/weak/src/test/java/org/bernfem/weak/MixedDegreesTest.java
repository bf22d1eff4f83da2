package org.bernfem.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixedDegreesTest {
  @Test
  void aSolidWithoutInertiaRefusesTime() {
    Simulation rod =
        Cases.text(
            Cases.grid("interval", 2),
            "equation={type='elasticity', youngs_modulus=1, poisson_ratio=0}",
            "time.end=1",
            "initial.displacement_x='x'",
            "boundary.default={type='dirichlet', displacement_x=0}");
    assertThatThrownBy(rod::run).hasMessageContainingAll("no inertia", "elastic-waves");
  }

  private static Summary flow(String cell, int boxes, String convection) {
    return flowCase(cell, boxes, convection).run();
  }

  @Test
  void ranksFindTheSameFlow() {
    assertThat(
            ThreadRanks.call(3, ranks -> flowCase("triangle", 4, "0").ranks(ranks).run())
                .get(0)
                .field("p")
                .l2Error())
        .isCloseTo(flow("triangle", 4, "0").field("p").l2Error(), within(1e-12));
  }

  private static Simulation flowCase(String cell, int boxes, String convection) {
    return Cases.text(
        Cases.grid(cell, boxes)
            + """
        [equation]
        type = "weak-form"
        variables = ["u", "v", "p"]
        test = ["c * (u * u_x + v * u_y)", "c * (u * v_x + v * v_y)", "-u_x - v_y"]
        test_x = ["dx(u) - p", "v_x", 0]
        test_y = ["u_y", "v_y - p", 0]
        derived = ["spin"]
        [scheme]
        degrees = [2, 2, 1]
        [exact]
        manufactured = true
        u = "sin(x) * cos(y)"
        v = "-cos(x) * sin(y)"
        p = "cos(pi * x) * cos(pi * y)"
        [boundary.default]
        type = "dirichlet"
        u = "sin(x) * cos(y)"
        v = "-cos(x) * sin(y)"
        """,
        "define={spin='v_x - u_y', c=" + convection + "}",
        "output.probes=[[0.4, 0.7]]");
  }

  @ParameterizedTest
  @CsvSource({"triangle, 0", "quadrilateral, 5"})
  void taylorAndHoodsElementConverges(String cell, String convection) {
    Summary coarse = flow(cell, 4, convection);
    Summary fine = flow(cell, 8, convection);
    assertThat(fine.unknowns()).isEqualTo(2 * 17 * 17 + 9 * 9);
    assertThat(coarse.field("u").l2Error() / fine.field("u").l2Error()).isGreaterThan(7);
    assertThat(coarse.field("p").l2Error() / fine.field("p").l2Error()).isGreaterThan(3.7);
    assertThat(fine.field("spin").probes().get(0))
        .isCloseTo(2 * Math.sin(0.4) * Math.sin(0.7), within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"false, 0.3", "true, 0"})
  void aStretchedPlateHasHookesStress(boolean isThin, double across) {
    Summary summary =
        Cases.text(
                Cases.grid("mixed", 2),
                "equation={type='elasticity', youngs_modulus=2e11, poisson_ratio=0.3, plane_stress="
                    + isThin
                    + "}",
                "boundary.xmin={type='dirichlet', displacement_x=0}",
                "boundary.ymin={type='dirichlet', displacement_y=0}",
                "boundary.xmax={type='neumann', displacement_x=1e8}",
                "boundary.ymax.type='neumann'")
            .run();
    assertThat(summary.field("displacement_x").max())
        .isCloseTo(5e-4 * (1 - 0.3 * across), within(1e-11));
    assertThat(summary.field("stress_zz").max()).isCloseTo(1e8 * across, within(10.0));
    assertThat(summary.field("von_mises").min())
        .isCloseTo(1e8 * Math.sqrt(1 - across + across * across), within(10.0));
  }
}
