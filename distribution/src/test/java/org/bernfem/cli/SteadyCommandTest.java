package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SteadyCommandTest {
  private static final String BAR =
      """
      mesh = { lower = [0], upper = [4], cells = [4] }
      equation = { type = "poisson", source = 3 }
      scheme.degree = 1
      boundary.default = { type = "dirichlet", u = "x" }
      output.matrices.write = ["stiffness", "load"]
      """;

  @TempDir Path folder;

  @Test
  void aSolveThatDoesNotConvergeLeavesItsHistory() throws IOException {
    Path output = folder.resolve("out");
    assertThat(
            Invocation.of(
                    "run",
                    "minimal-surface",
                    "--output",
                    output,
                    "--set",
                    "scheme.solver.max_iterations=2")
                .complaint(3))
        .contains("'u' does not converge", "0: 1.00e+00, 1: ");
    assertThat(Files.readAllLines(output.resolve("residuals.csv"))).hasSize(4).contains("u,0,1.0");
    assertThat(output.resolve("summary.json")).content().contains("\"failed\"");
    assertThat(
            Invocation.of("resume", output, "--set", "scheme.solver.max_iterations=100").result())
        .contains("finished the steady solve");
    assertThat(Invocation.of("resume", output).result()).contains("nothing is left to do");
  }

  @Test
  void matricesAreExportedWithoutTheFixedUnknowns() throws IOException {
    Path output = folder.resolve("out");
    Invocation.of("run", Files.writeString(folder.resolve("bar.toml"), BAR), "--output", output)
        .result();
    List<String> stiffness = Files.readAllLines(output.resolve("stiffness.mtx"));
    assertThat(stiffness.subList(0, 2))
        .containsExactly("%%MatrixMarket matrix coordinate real general", "3 3 7");
    assertThat(values(stiffness))
        .containsExactly(new double[] {-1, -1, -1, -1, 2, 2, 2}, within(1e-14));
    assertThat(values(Files.readAllLines(output.resolve("load.mtx"))))
        .containsExactly(new double[] {3, 3, 7}, within(1e-14));
    assertThat(output.resolve("solution.pvd")).content().containsOnlyOnce("<DataSet");
  }

  private static double[] values(List<String> lines) {
    return lines.stream()
        .skip(2)
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sorted()
        .toArray();
  }
}
