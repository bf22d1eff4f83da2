package org.bernfem.cli.scaffold;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.core.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bernfem new}. */
@Command(
    name = "new",
    description = "Writes a Maven project for a plugin, with a test and a case; or a case alone.")
public final class NewCommand implements Runnable {
  private static final List<String> KINDS =
      List.of(
          "equation",
          "flux",
          "limiter",
          "state-limiter",
          "indicator",
          "integrator",
          "element",
          "scheme",
          "case");

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "KIND",
      description =
          "equation, flux, limiter, state-limiter, indicator, integrator, element, scheme or case.")
  String word = "case";

  @Parameters(
      index = "1",
      paramLabel = "NAME",
      description = "Its name in case files, such as traffic-flow.")
  String given = "";

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The folder to write into; by default a new one of that name.")
  Optional<Path> output = Optional.empty();

  @Override
  public void run() {
    String name = given.replaceAll("(?<=[a-z0-9])(?=[A-Z])|[_ ]", "-").toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
      throw new InputException(
          "'"
              + given
              + "' is no name for a plugin; start with a letter, and use a to z, digits and hyphens");
    }
    String kind = word.toLowerCase(Locale.ROOT);
    if (!KINDS.contains(kind)) {
      throw new InputException(
          "there is no scaffold for '" + word + "'; " + Spelling.hint(kind, KINDS));
    }
    if (Catalogue.load(List.of()).entries().stream()
        .anyMatch(entry -> kind.endsWith(entry.kind()) && entry.name().equals(name))) {
      throw new InputException(
          "there is a shipped "
              + kind
              + " named '"
              + name
              + "'; choose another name, such as my-"
              + name);
    }
    Path folder = output.orElse(Path.of(name));
    write(folder, new Scaffold(kind, name).files());
    PrintWriter out = spec.commandLine().getOut();
    out.println("Written to " + folder + ". In that folder, run:");
    out.println(
        kind.equals("case")
            ? "  bernfem run case.toml"
            : "  mvn -q package\n  bernfem run case.toml --plugins target");
  }

  private static void write(Path folder, Map<String, String> files) {
    for (String file : files.keySet()) {
      if (Files.exists(folder.resolve(file))) {
        throw new InputException(
            folder.resolve(file) + ": exists already; choose another folder with --output");
      }
    }
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(path.toAbsolutePath().resolveSibling(""));
        Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException failure) {
      throw new InputException(folder + ": cannot be written: " + failure, failure);
    }
  }
}
