package org.bernfem.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.bernfem.api.InputException;
import org.bernfem.core.Run;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a file, its reader gives a formula or a refusal, and soon. */
class DamagedFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(
      strings = {"classic.nc", "transposed.nc", "float.tif", "grid.asc", "gauge.csv", "survey.xyz"})
  void aMutatedFileIsReadOrRefused(String name) throws IOException {
    byte[] whole =
        switch (name) {
          case "grid.asc" ->
              "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 5\n1 2 3\n4 5 6\n"
                  .getBytes(StandardCharsets.UTF_8);
          case "gauge.csv" ->
              "time;\"level\"\n2024-01-01 00:00;1,5\n2024-01-02 00:00;2\n"
                  .getBytes(StandardCharsets.UTF_8);
          case "survey.xyz" ->
              "100 200 1\n110 200.5 2\n100.5 209 3\n111 210 4\n105 205 5\n"
                  .getBytes(StandardCharsets.UTF_8);
          default -> Files.readAllBytes(Probes.resource(name));
        };
    Path file = folder.resolve(name);
    Random random = new Random(7);
    int refusals = 0;
    for (int trial = 0; trial < Integer.getInteger("bernfem.mutations", 12); trial++) {
      byte[] damaged =
          Arrays.copyOf(whole, trial % 4 == 0 ? random.nextInt(whole.length) + 1 : whole.length);
      damaged[random.nextInt(Math.min(400, damaged.length))] =
          (byte) (random.nextBoolean() ? '0' + random.nextInt(10) : random.nextInt(256));
      Files.write(file, damaged);
      try (Run run = Probes.plane(file, 1).open()) {
        assertThat(run.time()).isZero();
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining(name);
        refusals++;
      }
    }
    assertThat(refusals).isPositive();
  }
}
