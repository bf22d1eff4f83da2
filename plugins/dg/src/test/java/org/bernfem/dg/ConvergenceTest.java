package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bernfem.testing.Cases.NO_LIMITER;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConvergenceTest {
  private static final String WAVE = "sin(2*a + 0.3) * cos(1.5*b) * exp(c)";

  static Stream<Arguments> shapesAndDegrees() {
    return Stream.of(
            "interval",
            "triangle",
            "quadrilateral",
            "mixed",
            "tetrahedron",
            "hexahedron",
            "prism",
            "pyramid",
            "mixed-3d")
        .flatMap(
            cell ->
                IntStream.rangeClosed(1, cell.equals("pyramid") || cell.equals("mixed-3d") ? 2 : 4)
                    .mapToObj(degree -> Arguments.of(cell, degree)));
  }

  @ParameterizedTest
  @MethodSource("shapesAndDegrees")
  void plainDgHasItsFullOrder(String cell, int degree) {
    assertThat(order(cell, degree, NO_LIMITER)).isGreaterThan(degree + 0.75);
  }

  @ParameterizedTest
  @CsvSource({"quadrilateral, 3", "hexahedron, 2", "mixed-3d, 1"})
  void alsoOnCellsThatAreNotAffine(String cell, int degree) {
    assertThat(order(cell, degree, NO_LIMITER, Cases.warp(cell))).isGreaterThan(degree + 0.75);
  }

  @ParameterizedTest
  @CsvSource({"triangle, 1", "triangle, 3", "quadrilateral, 2"})
  void alsoOnACurvedAnnulus(String cell, int degree) {
    String[] annulus = {
      NO_LIMITER, "mesh.order=3", "mesh.warp=['(1 + x) * cos(y)', '(1 + x) * sin(y)']"
    };
    assertThat(order(cell, degree, annulus)).isGreaterThan(degree + 0.75);
  }

  @ParameterizedTest
  @CsvSource({
    "interval, 10, 4",
    "triangle, 10, 2",
    "quadrilateral, 10, 2",
    "tetrahedron, 6, 1",
    "hexahedron, 6, 2"
  })
  void highDegreesAreStableWithDefaultSettings(String cell, int degree, int boxes) {
    FieldSummary u =
        Cases.advection(cell, boxes, WAVE, "scheme.degree=" + degree, "time.end=0.5")
            .run()
            .field("u");
    assertThat(u.l2Error()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "interval, 1",
    "interval, 3",
    "interval, 8",
    "triangle, 2",
    "triangle, 7",
    "quadrilateral, 5",
    "tetrahedron, 4",
    "prism, 3",
    "pyramid, 2"
  })
  void theWholeStepBoundIsStable(String cell, int degree) {
    // Rough data hold every mode, so an unstable one would soon outgrow them.
    Simulation rough =
        Cases.advection(
            cell,
            2,
            "sin(97*x*x + 53*y*y + 31*z*z)",
            NO_LIMITER,
            "scheme.degree=" + degree,
            Cases.periodic(cell),
            "time.cfl=1",
            "initial.projection=l2",
            "exact.u=0");
    double before = rough.set("time.end=0").run().field("u").l2Error();
    assertThat(Cases.steps(rough, 400).field("u").l2Error()).isLessThan(before);
  }

  @Test
  void aSourceKeepsTheOrder() {
    String decay =
        """
        [equation]
        type = "formula"
        variables = ["u"]
        flux_x = ["u"]
        flux_y = ["0"]
        wave_speed = "abs(nx)"
        source = ["-3*u + 3*y"]
        [define]
        solution = "y + exp(-3*t) * sin(2*pi*(x - t))"
        [time]
        end = 0.2
        cfl = 0.2
        [initial]
        u = "solution"
        [exact]
        u = "solution"
        [boundary.default]
        type = "state"
        u = "solution"
        """;
    for (String cell : List.of("triangle", "quadrilateral")) {
      IntToDoubleFunction error =
          boxes ->
              Cases.text(Cases.grid(cell, boxes) + decay, NO_LIMITER).run().field("u").l2Error();
      assertThat(Cases.order(error, 8)).isGreaterThan(2.75);
    }
  }

  private static double order(String cell, int degree, String... changes) {
    IntToDoubleFunction error =
        boxes ->
            Cases.advection(cell, boxes, WAVE, changes)
                .set("scheme.degree=" + degree)
                .set(
                    "time.cfl="
                        + (degree < 3
                            ? 0.5
                            : degree < 4 || Cases.dimension(cell) == 3 ? 0.15 : 0.03))
                .run()
                .field("u")
                .l2Error();
    return Cases.order(error, Cases.dimension(cell) < 3 ? 6 : degree < 3 ? 4 : 2);
  }
}
