package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.bernfem.api.plugin.Plugin;

/** Builds jars as an outsider would, against the api alone. */
final class PluginJars {
  private PluginJars() {}

  /** A jar of one source file, which announces the given providers. */
  static Path build(Path source, Path jar, String... providers) throws IOException {
    Path classes = Files.createTempDirectory(jar.getParent(), "classes");
    run(
        "javac",
        "-proc:none",
        "-classpath",
        apiLocation().toString(),
        "-d",
        classes.toString(),
        source.toString());
    if (providers.length > 0) {
      Path services = Files.createDirectories(classes.resolve("META-INF/services"));
      Files.write(services.resolve(Plugin.class.getName()), List.of(providers));
    }
    run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static Path apiLocation() {
    try {
      return Path.of(Plugin.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .as(tool)
        .isZero();
  }
}
