package org.bernfem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bernfem.core.Run;
import org.bernfem.core.Simulation;
import org.bernfem.core.Summary;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Output folders that a release wrote, most of them interrupted after two steps. They must open in
 * every later release, so they are never written again.
 */
class StoredRunsTest {
  private static final Path FIXTURES = Path.of("src/test/resources");
  private static final Set<String> OF_THE_MACHINE = Set.of("threads", "vector_lanes", "seconds");

  @TempDir Path folder;

  static List<String> runs() throws IOException {
    try (Stream<Path> runs = Files.walk(FIXTURES, 2)) {
      return runs.map(FIXTURES::relativize)
          .filter(run -> run.getNameCount() == 2)
          .map(Path::toString)
          .filter(run -> run.startsWith("format-"))
          .sorted()
          .toList();
    }
  }

  private Simulation resumed(String name) throws IOException {
    Path stored = FIXTURES.resolve(name);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file)));
      }
    }
    return Simulation.resume(folder).threads(1);
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aCheckpointHoldsTheStateOfItsSummary(String name) throws IOException {
    try (Run run = resumed(name).open()) {
      run.interrupt();
      ObjectMapper json = new ObjectMapper();
      assertHolds(
          json.readTree(run.run().toJson()),
          json.readTree(FIXTURES.resolve(name).resolve("summary.json").toFile()),
          name);
    }
  }

  /** The tolerance leaves room for a later correction to a scheme, which the stored steps lack. */
  @ParameterizedTest
  @MethodSource("runs")
  void aRunGoesOnAsItsCaseDoesFromTheStart(String name) throws IOException {
    Summary resumed = resumed(name).run();
    Summary whole =
        Simulation.fromFile(FIXTURES.resolve(name).resolve("case.toml")).threads(1).run();

    assertThat(resumed.status()).isEqualTo(Summary.Status.FINISHED);
    whole
        .fields()
        .forEach(
            (field, values) ->
                assertThat(resumed.field(field).probes().get(0))
                    .as(field)
                    .isCloseTo(values.probes().get(0), within(1e-5)));
  }

  /** Keys may have been added since. */
  private static void assertHolds(JsonNode found, JsonNode stored, String path) {
    if (stored.isObject()) {
      stored.properties().stream()
          .filter(entry -> !OF_THE_MACHINE.contains(entry.getKey()))
          .forEach(
              entry ->
                  assertHolds(
                      found.path(entry.getKey()), entry.getValue(), path + "." + entry.getKey()));
    } else if (stored.isArray()) {
      for (int k = 0; k < stored.size(); k++) {
        assertHolds(found.path(k), stored.get(k), path + "." + k);
      }
    } else if (stored.isFloatingPointNumber()) {
      assertThat(found.asDouble(Double.NaN)).as(path).isCloseTo(stored.asDouble(), within(1e-11));
    } else {
      assertThat(found.asText()).as(path).isEqualTo(stored.asText());
    }
  }
}
