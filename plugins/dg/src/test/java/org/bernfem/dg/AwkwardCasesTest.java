package org.bernfem.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.bernfem.testing.Cases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases at the edge of what is valid give the right result, and those beyond it a message. */
class AwkwardCasesTest {
  private static final String GAS =
      Cases.grid("quadrilateral", 4)
          + """
      [equation]
      type = "euler"
      [time]
      end = 0.01
      [initial]
      density = 1
      velocity_x = 0
      velocity_y = 0
      pressure = 1
      [boundary.default]
      type = "wall"
      """;

  private static Simulation wave(String... changes) {
    return Cases.text(Cases.advection(Cases.grid("interval", 8), 1, "sin(2*pi*a)"), changes);
  }

  private static double error(Simulation simulation) {
    return simulation.run().field("u").l2Error();
  }

  @Test
  void aPressureRatioOfTenMillionKeepsMassAndEnergy() {
    Summary blast =
        Cases.text(
                GAS,
                "mesh.cells=[32,32]",
                "time.end=0.05",
                "initial.pressure='if(hypot(x - 0.5, y - 0.5) < 0.05, 100, 1e-5)'")
            .run();
    assertThat(blast.field("pressure").lowest()).isPositive();
    for (String total : List.of("density", "energy")) {
      assertThat(blast.field(total).integral() / blast.field(total).initialIntegral())
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void aShiftedOrScaledProblemHasTheSameError() {
    double plain = error(wave());
    assertThat(error(wave("mesh.lower=[1e6]", "mesh.upper=[1000001]")) / plain)
        .isCloseTo(1, within(1e-5));
    // The norm is not divided by the domain's measure.
    assertThat(
            1e3
                * error(wave("mesh.upper=[1e-6]", "time.end=1e-7", "define.a='1e6*(x - t)'"))
                / plain)
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh.cells=[1]", "time.end=0", "equation.velocity=[0]"})
  void aDegenerateCaseKeepsAConstant(String change) {
    assertThat(error(wave(change, "define.profile=3"))).isLessThan(1e-13);
  }

  @Test
  void namesMayDifferInLetterCaseButTIsNotTheTime() {
    assertThat(error(wave("define.a='X - t'", "Time.END=0.1"))).isEqualTo(error(wave()));
    assertThat(error(wave("initial.u=PROFILE"))).isEqualTo(error(wave()));
    assertThatThrownBy(() -> wave("define.R=1", "initial.u='r / R'").open())
        .hasMessageContaining("unknown name 'r'");
    assertThatThrownBy(() -> wave("define.a='x - T'").open())
        .hasMessageContaining("unknown name 'T'");
  }

  @Test
  void mistakesInDataComeWithTheOthers() {
    Simulation faulty =
        Cases.text(
            GAS,
            "initial.pressure='sqrt(x - 0.5)'",
            "exact.density='log(x - 2)'",
            "output.probes=[[7,7]]",
            "scheme.degre=2",
            "boundary.xmin={type='state', density=-1, velocity_x=0, velocity_y=0, pressure=1}",
            "boundary.xmax={type='state', density='sqrt(y - 0.5)', velocity_x=0, velocity_y=0, pressure=1}");
    assertThatThrownBy(faulty::open)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "\"sqrt(x - 0.5)\" is NaN at",
            "\"log(x - 2)\" is NaN at",
            "outside the mesh",
            "did you mean 'degree'",
            "boundary.xmin: density is -1",
            "boundary.xmax.density: \"sqrt(y - 0.5)\" is NaN at (1, ");
  }

  @Test
  void aCycleDoesNotHideOtherMistakes() {
    assertThatThrownBy(
            () -> wave("define.a=profile", "scheme.degre=2", "output.probes=[[7]]").open())
        .hasMessageContainingAll("form a cycle", "did you mean 'degree'", "outside the mesh")
        .hasMessageNotContaining("unknown name");
  }

  @Test
  void aCaseTooBigForTheHeapIsRefusedWithItsNeed() {
    int side = 1 + (int) Math.cbrt(Runtime.getRuntime().maxMemory() / (16.0 * 5 * Math.pow(21, 3)));
    Simulation huge =
        Cases.text(
            GAS,
            "mesh={lower=[0,0,0], upper=[1,1,1], cells=" + Collections.nCopies(3, side) + "}",
            "initial.velocity_z=0",
            "scheme.degree=20");
    assertThatThrownBy(huge::open)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("unknowns need about", "-Xmx");
  }

  @Test
  void aSystemOfNineVariablesTakesTheVectorPath() {
    List<String> names = IntStream.range(0, 9).mapToObj(k -> "q" + k).toList();
    String speed =
        "sqrt(1 + "
            + names.stream().map(name -> name + "^2").collect(Collectors.joining(" + "))
            + ")";
    Simulation large =
        Cases.text(
            Cases.grid("interval", 32),
            "define.s='" + speed + "'",
            "equation={type='formula', variables="
                + names.stream().map(name -> "'" + name + "'").toList()
                + ", flux_x="
                + names.stream().map(name -> "'" + name + " / s'").toList()
                + ", wave_speed=1}",
            "time.end=0.01",
            "mesh.periodic=x",
            "kernels.mode=vector");
    names.forEach(name -> large.set("initial." + name + "='sin(2*pi*x)'"));
    try (Run run = large.open()) {
      assertThat(run.run().field("q8").integral()).isCloseTo(0, within(1e-14));
      assertThat(run.work().scalarOperations()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "[local-bounds]"})
  void aStepThatCollapsesIsAFailureWithItsPlaceAndAPicture(String limiters, @TempDir Path folder) {
    Simulation racing =
        wave(
            "equation.velocity=['exp(300*t) * (t > 0.05) * 1e9 * (1 + x)']",
            "scheme.limiters=" + limiters,
            "mesh.periodic=[]",
            "boundary.default=outflow",
            "define.profile=1",
            "time.end=1");
    assertThatThrownBy(racing.output(folder)::run)
        .isInstanceOf(ComputationException.class)
        .hasMessageContainingAll("the step has collapsed", "the wave speed is", "at (1) in cell 8");
    assertThat(folder.resolve("failure.png")).isNotEmptyFile();
  }
}
