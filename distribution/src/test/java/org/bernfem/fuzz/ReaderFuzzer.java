package org.bernfem.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Formula;
import org.bernfem.core.Simulation;

/** A target for Jazzer. Any input must be read, or refused by an {@code InputException}. */
public final class ReaderFuzzer {
  private static String reader = "formula";

  private ReaderFuzzer() {}

  /** Takes "formula", or the ending of a file: toml, msh or 14. */
  public static void fuzzerInitialize(String[] arguments) {
    reader = arguments[0];
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    refusal(reader, input);
  }

  static Optional<String> refusal(String kind, byte[] input) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzzed", "." + kind), input);
    try {
      switch (kind) {
        case "formula" ->
            Formula.parse(new String(input, StandardCharsets.UTF_8), "fuzzed")
                .expression(List.of("u"))
                .derivative("u");
        // The mesh is replaced, since a valid one can be of any size.
        case "toml" ->
            Simulation.fromFile(file).set("mesh={lower=[0], upper=[1], cells=[2]}").describeMesh();
        default -> Simulation.fromText("mesh.file = '" + file + "'").describeMesh();
      }
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.of(refusal.getMessage());
    } finally {
      Files.delete(file);
    }
  }
}
