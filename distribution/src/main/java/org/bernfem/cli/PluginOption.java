package org.bernfem.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that every command has. */
final class PluginOption {
  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      description = "A jar, a folder of jars or a .java file with further plugins.")
  List<Path> paths = new ArrayList<>();
}
