package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Cells are split and merged at random, on every shape. */
class HangingFacesIT {

  /** Takes some steps, and more until chance has changed the cells twice. */
  private static Summary shuffled(Simulation simulation, int steps) {
    try (Run run = simulation.set(AdaptiveMeshTest.AT_RANDOM).set("time.end=1e3").open()) {
      AdaptiveMesh mesh = (AdaptiveMesh) run.mesh();
      long first = mesh.revision();
      for (int step = 0; step < steps || (mesh.revision() < first + 2 && step < 200); step++) {
        run.step();
      }
      run.interrupt();
      assertThat(run.run().adaptation().orElseThrow().count()).isGreaterThan(1);
      return run.summary();
    }
  }

  /** A band of finer cells moves through the mesh. */
  private static double errorAcross(Simulation simulation, String field) {
    Summary summary =
        simulation
            .set("adapt={levels=1, margin=1, indicator='abs(x + 0.3*y + 0.2*z - 0.3 - 3*t) < 0.1'}")
            .run();
    return summary.field(field).l2Error();
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aSmoothFlowKeepsItsOrder(String cell, int order) {
    IntToDoubleFunction error =
        count -> {
          Simulation wave = Cases.advection(cell, count, "sin(2*a + 3*b + 2*c)", "scheme.degree=2");
          return errorAcross(
              order == 1 ? wave : wave.set(Cases.warp(cell)).set("mesh.order=2"), "u");
        };
    // Curved hexahedra near their order slowly: 2.5 from four boxes, 2.7 from six.
    int boxes = Cases.dimension(cell) < 3 ? 12 : cell.equals("hexahedron") && order > 1 ? 6 : 4;
    double found = Cases.order(error, boxes);

    assertThat(found).isGreaterThan(2.5);
  }

  static Stream<Arguments> meshes() {
    return Stream.of(
            "interval",
            "triangle",
            "quadrilateral",
            "mixed",
            "tetrahedron",
            "hexahedron",
            "prism",
            "pyramid")
        .flatMap(
            cell ->
                Stream.of(1, 2)
                    .filter(order -> Cases.dimension(cell) < 3 || order == 2)
                    .map(order -> Arguments.of(cell, order)));
  }

  private static int boxes(String cell) {
    return List.of(64, 5, cell.equals("hexahedron") ? 3 : 2).get(Cases.dimension(cell) - 1);
  }

  /** A periodic mesh, which is curved from order 2. */
  private static Simulation bent(Simulation simulation, String cell, int order) {
    simulation.set(Cases.periodic(cell));
    return order == 1 ? simulation : simulation.set(Cases.warp(cell)).set("mesh.order=" + order);
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aUniformFlowStaysUniform(String cell, int order) {
    Simulation flow =
        Cases.text(
            Cases.gas(Cases.grid(cell, boxes(cell)), Cases.dimension(cell), 1, "1", "state"),
            Cases.LOCAL_BOUNDS);
    FieldSummary pressure = shuffled(bent(flow, cell, order), 12).field("pressure");
    assertThat(pressure.lowest()).isCloseTo(1, within(1e-11));
    assertThat(pressure.highest()).isCloseTo(1, within(1e-11));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aBlastKeepsItsTotalsAndStaysPositive(String cell, int order) {
    Simulation blast =
        Cases.text(
            Cases.gas(
                Cases.grid(cell, boxes(cell)),
                Cases.dimension(cell),
                1,
                "if(x + 0.3*y < 0.45, 1000, 0.01)",
                "state"));
    Summary summary = shuffled(bent(blast, cell, order), 12);
    for (String variable : List.of("density", "momentum_x", "energy")) {
      assertThat(Cases.drift(summary.field(variable))).as(variable).isLessThan(1e-12);
    }
    assertThat(summary.field("pressure").lowest()).isPositive();
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aScalarKeepsItsBounds(String cell, int order) {
    for (String limiting : List.of("scheme.bounds=[0, 1]", "scheme.limiters=['local-bounds']")) {
      FieldSummary u =
          shuffled(
                  bent(
                      Cases.advection(cell, boxes(cell), "abs(x + 0.3*y - 0.5) < 0.25", limiting),
                      cell,
                      order),
                  12)
              .field("u");
      assertThat(u.lowest()).isGreaterThan(-1e-12);
      assertThat(u.highest()).isLessThan(1 + 1e-12);
      assertThat(Cases.drift(u)).isLessThan(1e-12);
    }
  }
}
