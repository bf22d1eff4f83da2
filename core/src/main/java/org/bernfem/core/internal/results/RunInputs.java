package org.bernfem.core.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TextFiles;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.checkpoint.DurableFiles;

/** What an output folder keeps so that its run can be set up again: case, mesh file and plugins. */
public final class RunInputs {
  private static final String PLUGINS = "case-plugins.txt";
  private static final String MODULES = "case-modules.txt";
  private static final String MESH = "case-mesh";

  private final String resolvedCase;
  private final String storedCase;
  private final Optional<Path> meshFile;
  private final List<Path> pluginPaths;
  private final List<String> boundTypes;

  /** Takes a case that has been set up, and the types that a program's modules have bound. */
  public RunInputs(CaseFile caseFile, List<Path> pluginPaths, List<String> boundTypes) {
    this.boundTypes = List.copyOf(boundTypes);
    this.pluginPaths = List.copyOf(pluginPaths);
    resolvedCase = TomlText.document(caseFile.root());
    Table mesh = caseFile.root().section("mesh");
    meshFile =
        mesh.get("file")
            .filter(Node.Text.class::isInstance)
            .map(file -> caseFile.path((Node.Text) file))
            .filter(Files::isRegularFile);
    meshFile.ifPresent(file -> mesh.put("file", new Node.Text(mesh.origin(), nameOfCopy(file))));
    storedCase = TomlText.document(caseFile.root());
  }

  /** The plugins that the run in a folder was given. */
  public static List<Path> pluginsOf(Path folder) {
    return linesOf(folder.resolve(PLUGINS)).stream().map(folder::resolve).toList();
  }

  /** Refuses to go on with the run in a folder without a type that its modules had bound. */
  public static void requireBound(Path folder, List<String> boundTypes) {
    Path list = folder.resolve(MODULES);
    for (String type : linesOf(list)) {
      if (!boundTypes.contains(type)) {
        throw new InputException(
            "%s: a Guice module gave this run its %s, which is not stored; call Simulation.resume with that module, or remove the line to go on without it"
                .formatted(list, type));
      }
    }
  }

  private static List<String> linesOf(Path list) {
    return Files.exists(list)
        ? TextFiles.read(list).lines().filter(line -> !line.isBlank()).toList()
        : List.of();
  }

  /** The case as TOML, with every default filled in and with absolute paths. */
  public String resolvedCase() {
    return resolvedCase;
  }

  /** Whether a file must stay until {@link #writeTo} replaces it, so that a kill loses no input. */
  boolean isNeeded(Path folder, Path file) throws IOException {
    return file.equals(folder.resolve(ResultFolder.CASE))
        || file.equals(folder.resolve(PLUGINS))
        || file.equals(folder.resolve(MODULES))
        || reads(file);
  }

  private boolean reads(Path file) throws IOException {
    return meshFile.isPresent() && Files.exists(file) && Files.isSameFile(meshFile.get(), file);
  }

  /** The case comes last: a folder that has it can be resumed. */
  void writeTo(ResultFolder folder) throws IOException {
    if (meshFile.isPresent()) {
      String copy = nameOfCopy(meshFile.get());
      if (!reads(folder.path().resolve(copy))) {
        DurableFiles.replace(folder.result(copy), out -> Files.copy(meshFile.get(), out));
      }
    }
    writeList(
        folder,
        PLUGINS,
        pluginPaths.stream().map(path -> path.toAbsolutePath().toString()).toList());
    writeList(folder, MODULES, boundTypes);
    folder.write(ResultFolder.CASE, ResultFolder.CASE_HEADING + "\n" + storedCase);
  }

  private static void writeList(ResultFolder folder, String name, List<String> lines)
      throws IOException {
    if (lines.isEmpty()) {
      Files.deleteIfExists(folder.path().resolve(name));
    } else {
      folder.write(name, String.join("\n", lines) + "\n");
    }
  }

  private static String nameOfCopy(Path file) {
    return MESH + String.valueOf(file.getFileName()).replaceFirst("^.*?(?=\\.[^.]*$|$)", "");
  }
}
