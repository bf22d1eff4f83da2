package org.bernfem.opencl.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.core.Catalogue;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.bernfem.testing.Outcome;

/** The flows that a device must compute as the processor does. */
final class Flows {
  static final String ON_DEVICE = "kernels.device=opencl";

  private Flows() {}

  static void assumeDevice() {
    assumeTrue(Catalogue.devices(List.of(), absence -> {}).size() > 1, "there is no OpenCL device");
  }

  /** A grid by its cell, or "sector" for the curved, mixed mesh from Gmsh. */
  static String mesh(String cell) {
    return cell.equals("sector")
        ? "[mesh]\nfile = 'src/test/resources/sector.msh'\n"
        : Cases.grid(cell, Cases.dimension(cell) == 1 ? 40 : Cases.dimension(cell) == 2 ? 5 : 2);
  }

  /**
   * A smooth gas, water with a shore, or a formula law with a source, between walls and with
   * limiters.
   */
  static Simulation of(String law, String cell, String... changes) {
    int dimension = cell.equals("sector") ? 2 : Cases.dimension(cell);
    List<String> axes = new Dimension(dimension).axes();
    String still =
        axes.stream().map(axis -> "velocity_" + axis + " = 0\n").collect(Collectors.joining());
    String text =
        switch (law) {
          case "euler" ->
              "[equation]\ntype = 'euler'\n[initial]\ndensity = '1 + 0.2*sin(3*x + y)'\npressure = '1 + 0.3*x*x + 0.1*z'\n"
                  + still;
          case "water" ->
              "[equation]\ntype = 'shallow-water'\nbottom = 'x + 0.1*sin(3*y)'\n[initial]\nelevation = '0.6 - 0.2*x'\n"
                  + still;
          default ->
              "[equation]\ntype = 'formula'\nvariables = ['u']\nsource = ['0']\n"
                  + axes.stream()
                      .map(
                          axis ->
                              "flux_" + axis + " = ['exp(u) * (1 + 0.2*sin(t + " + axis + "))']\n")
                      .collect(Collectors.joining())
                  + "[initial]\nu = '1 + 0.3*cos(2*x + y - z)'\n";
        };
    String boundary =
        law.equals("formula")
            ? "type = 'state'\nu = '1 + 0.3*cos(2*x + y - z - t)'\n"
            : "type = 'wall'\n";
    Simulation simulation =
        Cases.text(
            mesh(cell) + text + "[time]\nend = 0.02\n[boundary.default]\n" + boundary,
            Cases.LOCAL_BOUNDS);
    Stream.of(changes).forEach(simulation::set);
    return simulation;
  }

  /** Runs a case on both, and returns the device's outcome. */
  static Outcome assertAlike(Supplier<Simulation> flow) {
    Outcome expected = Outcome.of(flow.get());
    Outcome found = Outcome.of(flow.get().set(ON_DEVICE));
    assertThat(found.summary().device()).isNotEqualTo(expected.summary().device());
    assertThat(found.summary().steps()).isEqualTo(expected.summary().steps()).isPositive();
    assertThat(Doubles.toArray(found.coefficients()))
        .containsExactly(Doubles.toArray(expected.coefficients()), within(1e-11));
    expected
        .summary()
        .fields()
        .forEach(
            (name, field) -> {
              assertThat(found.summary().field(name).initialIntegral())
                  .as(name)
                  .isCloseTo(field.initialIntegral(), within(1e-13));
              assertThat(found.summary().field(name).lowest())
                  .as(name)
                  .isCloseTo(field.lowest(), within(1e-9));
            });
    for (int k = 0; k < expected.summary().boundaries().size(); k++) {
      assertThat(Doubles.toArray(found.summary().boundaries().get(k).fluxes()))
          .containsExactly(
              Doubles.toArray(expected.summary().boundaries().get(k).fluxes()), within(1e-9));
    }
    assertThat(Outcome.of(flow.get().set(ON_DEVICE)).coefficients())
        .as("a repeated run")
        .isEqualTo(found.coefficients());
    return found;
  }

  static void assertAlikeAndConserving(String law, String cell, String... changes) {
    Summary summary = assertAlike(() -> of(law, cell, changes)).summary();
    if (!law.equals("formula")) {
      assertThat(Cases.drift(summary.fields().values().iterator().next())).isLessThan(1e-14);
    }
  }
}
