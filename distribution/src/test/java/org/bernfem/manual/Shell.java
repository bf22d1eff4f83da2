package org.bernfem.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.stream.Stream;
import org.bernfem.cli.Invocation;

/** Runs scripts in a real bash, in one folder, with this JVM's Java first on the path. */
final class Shell {
  /** A function that calls {@code delegate} sends its words here, and waits for the status. */
  private static final String PRELUDE =
      """
      set -e
      exec 3>&1 4<&0 >>"$PRINTED" 2>&1 </dev/null
      delegate() { printf '%s\\0' "$#" "$PWD" "$@" >&3; read -r answer <&4; return "$answer"; }
      """;

  /** Does a command's work in this JVM. */
  interface Delegate {
    Invocation call(Path workingFolder, List<String> words) throws IOException;
  }

  private final Path folder;
  private final Map<String, String> environment;
  private final Delegate delegate;

  Shell(Path folder, Map<String, String> environment, Delegate delegate) {
    this.folder = folder;
    this.environment = environment;
    this.delegate = delegate;
  }

  Shell(Path folder, Map<String, String> environment) {
    this(folder, environment, (workingFolder, words) -> fail("nothing stands in for " + words));
  }

  /** What a script that must succeed has printed, on both streams. */
  String run(String script) throws IOException, InterruptedException {
    Path printed = Files.createTempFile(folder, "printed", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", PRELUDE + script)
            .directory(folder.toFile())
            .redirectError(printed.toFile());
    String javaHome = System.getProperty("java.home");
    builder.environment().put("JAVA_HOME", javaHome);
    builder.environment().merge("PATH", javaHome + "/bin", (path, java) -> java + ":" + path);
    builder.environment().put("PRINTED", printed.toString());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      serve(process, printed);
      int status = process.waitFor();
      String text = Files.readString(printed);
      assumeFalse(text.contains("gmsh: command not found"), "Gmsh is not installed");
      assertThat(status).as("%s%nprinted:%n%s", script, text).isZero();
      return text;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private void serve(Process process, Path printed) throws IOException {
    try (Scanner requests =
            new Scanner(process.getInputStream(), StandardCharsets.UTF_8).useDelimiter("\0");
        PrintWriter answers =
            new PrintWriter(process.getOutputStream(), true, StandardCharsets.UTF_8)) {
      while (requests.hasNext()) {
        int count = Integer.parseInt(requests.next());
        Path workingFolder = Path.of(requests.next());
        Invocation result =
            delegate.call(workingFolder, Stream.generate(requests::next).limit(count).toList());
        Files.writeString(
            printed,
            (result.out() + result.err()).replace(workingFolder + "/", ""),
            StandardOpenOption.APPEND);
        answers.println(result.status());
      }
    }
  }
}
