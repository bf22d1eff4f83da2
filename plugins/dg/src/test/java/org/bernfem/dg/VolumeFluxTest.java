package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.bernfem.api.InputException;
import org.bernfem.api.element.Element;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolumeFluxTest {
  private static Simulation gas(String cell, int boxes, String... changes) {
    int dimension = Cases.dimension(cell);
    Simulation simulation =
        Cases.text(
            Cases.gas(Cases.grid(cell, boxes), dimension, 0.7, "1", "wall"),
            Cases.NO_LIMITER,
            "scheme.volume_flux='ranocha'",
            "scheme.degree=3");
    List.of(changes).forEach(simulation::set);
    return simulation;
  }

  /** The rate of the total entropy and of its parts' sizes, by the Lobatto rule. */
  private static double[] entropyRate(Run run) {
    double[] state = run.state();
    double[] rate = run.operator().newState();
    run.operator().stage(0, state, 0, 1, state, 0, rate);
    List<String> names = run.equation().variables();
    Expr entropy =
        run.equation()
            .ability(HasEntropy.class)
            .orElseThrow()
            .entropy(State.symbolic(run.equation(), run.mesh().dimension()));
    Evaluator variables =
        new Evaluator(names, Vec.of(names.size(), k -> entropy.derivative(names.get(k))));
    double[] sums = new double[2];
    for (int cell = 0; cell < run.mesh().cellCount(); cell++) {
      Element element = run.field().element(cell);
      Quadrature rule = element.lobattoRule().orElseThrow();
      for (int point = 0; point < rule.size(); point++) {
        double[] basis = element.values(rule.point(point));
        double part =
            rule.weight(point)
                * Jacobians.measure(run.mesh().map(cell).jacobian(rule.point(point)))
                * Dense.dot(
                    variables.at(
                        Dense.apply(run.operator().field(state).coefficients(cell), basis)),
                    Dense.apply(run.operator().field(rate).coefficients(cell), basis));
        sums[0] += part;
        sums[1] += Math.abs(part);
      }
    }
    return sums;
  }

  @ParameterizedTest
  @CsvSource({"interval, 3", "quadrilateral, 3", "hexahedron, 4"})
  void ranochasFluxConservesEntropyOnCurvedBoxes(String cell, int degree) {
    for (String flux : List.of("ranocha", "lax-friedrichs")) {
      try (Run run =
          gas(
                  cell,
                  2,
                  Cases.periodic(cell),
                  Cases.warp(cell),
                  "mesh.order=2",
                  "boundary={}",
                  "scheme.degree=" + degree,
                  "scheme.flux='" + flux + "'",
                  "initial.density='2 + sin(7*x + 3*y + 5*z)'",
                  "initial.pressure='2 + cos(4*x - 6*y + z)'")
              .open()) {
        double[] rate = entropyRate(run);
        if (flux.equals("ranocha")) {
          assertThat(Math.abs(rate[0])).isLessThan(1e-13 * rate[1]);
        } else {
          assertThat(rate[0]).isLessThan(-1e-4 * rate[1]);
        }
      }
    }
  }

  @Test
  void aViscousFlowConvergesWithTheDefaultLimiters() {
    double order =
        Cases.order(
            boxes ->
                Cases.text(
                        Cases.grid("quadrilateral", boxes),
                        Cases.warp("quadrilateral"),
                        "equation={type='navier-stokes', viscosity=0.01}",
                        "scheme={degree=3, volume_flux='ranocha'}",
                        "time.end=0.05",
                        "exact={manufactured=true, density='2 + sin(2*x + y - t)/2', pressure='3 + cos(x - 2*y)', velocity_x='y', velocity_y='cos(x)'}")
                    .run()
                    .field("velocity_y")
                    .l2Error(),
            4);
    assertThat(order).isGreaterThan(3.5);
  }

  @Test
  void aBlastStaysPositiveAndKeepsItsEnergy() {
    Summary summary =
        gas(
                "quadrilateral",
                6,
                Cases.warp("quadrilateral"),
                "scheme={degree=3, volume_flux='ranocha'}",
                "time.end=0.01",
                "initial.pressure='if(x + y < 0.4, 1000, 0.001)'")
            .run();
    assertThat(summary.field("pressure").min()).isPositive();
    assertThat(Cases.drift(summary.field("energy"))).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "triangle, ranocha, quadrilaterals or hexahedra alone",
    "interval, hll, two states are swapped"
  })
  void whatWouldNotConserveIsRefused(String cell, String flux, String cause) {
    assertThatThrownBy(() -> gas(cell, 2, "scheme.volume_flux='" + flux + "'").run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
