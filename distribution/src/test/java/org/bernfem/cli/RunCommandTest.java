package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  /** A queue at a light that turns green. Its fan has the density (1 - x/t) / 2. */
  private static final String GREEN_LIGHT =
      """
      [mesh]
      lower = [-1]
      upper = [1]
      cells = [40]
      [equation]
      type = "traffic"
      [scheme]
      degree = 2
      limiters = ["unit-range"]
      [time]
      end = 0.5
      [initial]
      cars = "x < 0"
      [boundary.default]
      type = "outflow"
      [output]
      probes = [[-0.26], [0.26]]
      pictures = false
      """;

  @TempDir static Path shared;
  private static Path jar;
  private static Path caseFile;
  @TempDir Path output;

  @BeforeAll
  static void buildThePlugin() throws IOException {
    jar =
        PluginJars.build(
            Path.of("src/test/resources/TrafficPlugin.java"),
            shared.resolve("traffic.jar"),
            "outsider.TrafficPlugin");
    caseFile = Files.writeString(shared.resolve("green-light.toml"), GREEN_LIGHT);
  }

  private Invocation run(String... options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("run", caseFile, "--plugins", jar, "--output", output),
                Stream.of(options))
            .toArray());
  }

  private JsonNode summary(String pointer) throws IOException {
    return new ObjectMapper().readTree(output.resolve("summary.json").toFile()).at(pointer);
  }

  @Test
  void runsAnOutsidersEquationAndLimiter() throws IOException {
    assertThat(run().result())
        .startsWith("finished at t = 0.5")
        .contains("cars", "Results: " + output);
    assertThat(summary("/fields/cars/probes/0").asDouble()).isCloseTo(0.76, within(0.02));
    assertThat(summary("/fields/cars/probes/1").asDouble()).isCloseTo(0.24, within(0.02));
    assertThat(summary("/fields/cars/lowest").asDouble()).isGreaterThan(-1e-12);
    assertThat(summary("/fields/cars/highest").asDouble()).isLessThan(1 + 1e-12);

    assertThat(run().complaint(2)).contains("--overwrite");
    run("--overwrite", "--set", "scheme.limiters=[]").result();
    assertThat(summary("/fields/cars/lowest").asDouble())
        .as("without the limiter")
        .isLessThan(-1e-3);
  }

  @Test
  void aFailedComputationHasStatusThree() throws IOException {
    String message =
        run(
                "--set",
                "scheme.limiters=[]",
                "--set",
                "time.step=1",
                "--set",
                "time.allow_large_step=true",
                "--set",
                "time.end=100",
                "--set",
                "output.pictures={}")
            .complaint(3);
    assertThat(message).contains("failed: at t = ", "cars is ", " in cell ");
    assertThat(output.resolve("failure.png")).isNotEmptyFile();
    assertThat(summary("/status").asText()).isEqualTo("failed");
  }
}
