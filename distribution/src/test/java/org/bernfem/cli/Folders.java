package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A small limited case, and comparisons of output folders. */
final class Folders {
  static final String SOD =
      """
      [mesh]
      lower = [0]
      upper = [1]
      cells = [30]
      [equation]
      type = "euler"
      [scheme]
      degree = 2
      [time]
      end = 0.1
      [initial]
      density = "if(x < 0.5, 1, 0.125)"
      velocity_x = 0
      pressure = "if(x < 0.5, 1, 0.1)"
      [exact]
      density = 1
      [boundary.default]
      type = "wall"
      [output]
      every = 0.02
      probes = [[0.5], [0.61]]
      history = {rows = 20}
      pictures = {fields = ["density"]}
      """;

  private Folders() {}

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** The same files with the same bytes, but for wall times and the inputs. */
  static void assertSameResults(Path actual, Path expected) throws IOException {
    assertThat(actual.toFile().list()).containsExactlyInAnyOrder(expected.toFile().list());
    for (Path file : list(expected)) {
      if (file.toString().matches(".*\\.(csv|pvd|vtu|png)")) {
        assertThat(actual.resolve(file.getFileName())).hasSameBinaryContentAs(file);
      }
    }
    assertThat(timelessSummary(actual)).isEqualTo(timelessSummary(expected));
  }

  private static String timelessSummary(Path folder) throws IOException {
    return Files.readString(folder.resolve("summary.json")).replaceAll("\"(setup|solve)\".*", "");
  }
}
