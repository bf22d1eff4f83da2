package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {

  /** Moves every control, and notes in the title whether the picture followed. */
  private static final String DRIVER =
      """
      <script>
      const look = () => document.getElementById("picture").toDataURL();
      async function differsFrom(before) {
        for (let tries = 0; tries < 500 && look() === before; tries++) {
          await new Response(new Blob(["wait"])).text();
          await new Promise((wake) => setTimeout(wake, 10));
        }
        return look() !== before;
      }
      (async () => {
        await differsFrom(look());
        const moved = [];
        for (const id of ["field", "slice", "frame"]) {
          const control = document.getElementById(id);
          if (control.offsetParent === null) continue;
          const before = look();
          if (id === "frame") control.value = 0; else control.selectedIndex++;
          control.dispatchEvent(new Event("input"));
          moved.push(id + ((await differsFrom(before)) ? " works" : " stuck"));
        }
        for (const id of ["common", "play", "play"]) document.getElementById(id).click();
        document.title = moved.join(", ") + "; images: " + document.images.length;
      })();
      </script>
      """;

  @TempDir Path folder;

  private String report(int dimension) throws IOException {
    String toml =
        """
        [define]
        s = "x + 2*y + 3*z"
        [mesh]
        lower = %s
        upper = %s
        cells = %s
        [equation]
        type = "formula"
        variables = ["a", "b"]
        flux_x = ["b", "a"]
        wave_speed = 1
        %s
        %s
        [scheme]
        degree = 1
        [time]
        end = 0.2
        [initial]
        a = "sin(3*s)"
        b = "s^2"
        [boundary.default]
        type = "outflow"
        """
            .formatted(
                Collections.nCopies(dimension, 0),
                Collections.nCopies(dimension, 1),
                Collections.nCopies(dimension, 3),
                dimension > 1 ? "flux_y = [0, 0]" : "",
                dimension > 2 ? "flux_z = [0, 0]" : "");
    Path output = folder.resolve("<img src=x> & <!--");
    Invocation.of("run", Files.writeString(folder.resolve("case.toml"), toml), "--output", output)
        .result();
    return Files.readString(output.resolve("report.html"));
  }

  @Test
  void namesNoOtherFileAndKeepsAUsersTextAsText() throws IOException {
    assertThat(report(1))
        .contains("default-src 'none'", "Hajduk")
        .doesNotContain("://", "<img", "<!--");
  }

  /** A request that the page's policy blocks would show on the console too. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void opensInABrowserAndItsControlsWork(int dimension) throws Exception {
    Path page =
        Files.writeString(
            folder.resolve("driven.html"),
            report(dimension).replace("</body>", DRIVER + "</body>"));
    String printed =
        Programs.run(
            folder,
            List.of(
                "chromium",
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=60000",
                "--dump-dom",
                page.toUri().toString()));
    assertThat(printed.lines().filter(line -> line.contains(":CONSOLE"))).isEmpty();
    assertThat(printed.lines().filter(line -> line.startsWith("<title>")))
        .containsExactly(
            "<title>field works, "
                + (dimension == 3 ? "slice works, " : "")
                + "frame works; images: 0</title>");
  }
}
