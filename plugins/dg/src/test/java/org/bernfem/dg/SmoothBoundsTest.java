package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bernfem.testing.Cases.NO_LIMITER;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bernfem.core.FieldSummary;
import org.bernfem.core.Simulation;
import org.bernfem.testing.Cases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chain of release 1.0.0 keeps the range of the coefficients. */
class SmoothBoundsTest {
  private static final String CHAIN = "scheme.limiters=[smooth-bounds, positivity]";

  @ParameterizedTest
  @CsvSource({"interval, 2", "interval, 5", "triangle, 2", "quadrilateral, 3"})
  void aResolvedWaveHasPlainDgsError(String cell, int degree) {
    Simulation wave =
        Cases.advection(
            cell,
            24,
            "sin(2*pi*a) * cos(2*pi*b)",
            CHAIN,
            "scheme.degree=" + degree,
            "time.end=0.3");
    double limited = wave.run().field("u").l2Error();
    assertThat(limited).isLessThan(2 * wave.set(NO_LIMITER).run().field("u").l2Error());
  }

  @ParameterizedTest
  @CsvSource({
    "interval, 1, 50",
    "interval, 2, 50",
    "interval, 3, 50",
    "interval, 4, 50",
    "interval, 5, 50",
    "mixed, 2, 16",
    "mixed, 4, 10"
  })
  void aStepOvershootsByLessThanAThousandth(String cell, int degree, int boxes) {
    FieldSummary u =
        Cases.advection(
                cell,
                boxes,
                "abs(a + 0.3*b - 0.313) < 0.25",
                CHAIN,
                "scheme.degree=" + degree,
                "time.end=0.5")
            .run()
            .field("u");

    assertThat(u.lowest()).isGreaterThan(-1e-3);
    assertThat(u.highest()).isLessThan(1 + 1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void aShockTubeConvergesWithoutOvershoot(int degree) {
    IntToDoubleFunction error =
        cells -> {
          FieldSummary density =
              Cases.example(
                      "sonic-sod", CHAIN, "scheme.degree=" + degree, "mesh.cells=[" + cells + "]")
                  .run()
                  .field("density");
          assertThat(density.lowest()).isGreaterThan(0.125 - 0.00875);
          assertThat(density.highest()).isLessThan(1 + 0.00875);
          return density.l1Error();
        };
    assertThat(Cases.order(error, 48)).isGreaterThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({"2, -0.9", "3, -0.9", "4, -1"})
  void aSlowShockWithinOneCellKeepsItsRange(int degree, double right) {
    String data = "u = 'if(x < 0.313, 1, " + right + ")'\n";
    String burgers =
        "[equation]\ntype = 'burgers'\n[time]\nend = 0.6\n[initial]\n"
            + data
            + "[boundary.default]\ntype = 'state'\n"
            + data;
    FieldSummary u =
        Cases.text(Cases.grid("interval", 50) + burgers, CHAIN, "scheme.degree=" + degree)
            .run()
            .field("u");

    assertThat(u.lowest()).isGreaterThan(right - 1e-3);
    assertThat(u.highest()).isLessThan(1 + 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"triangle, 3", "tetrahedron, 2", "pyramid, 1"})
  void aShockTubeHardlyOvershootsOnCellsThatDoNotFaceIt(String cell, int degree) {
    int dimension = Cases.dimension(cell);
    String tube = Cases.gas(Cases.grid(cell, 1), dimension, 0, "if(x < 0.5, 1, 0.1)", "wall");
    FieldSummary density =
        Cases.text(
                tube,
                CHAIN,
                "scheme.degree=" + degree,
                "mesh.cells=" + List.of(16, 1, 1).subList(0, dimension),
                "mesh.upper=" + List.of(1.0, 0.06, 0.06).subList(0, dimension),
                "initial.density='if(x < 0.5, 1, 0.125)'")
            .run()
            .field("density");

    assertThat(density.lowest()).isGreaterThan(0.125 - 0.00875);
    assertThat(density.highest()).isLessThan(1 + 0.00875);
  }
}
