package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginLoadingTest {
  private static final Path SOURCE = Path.of("src/test/resources/TrafficPlugin.java");
  private static final String PROVIDER = "outsider.TrafficPlugin";

  @TempDir Path folder;

  private static Invocation describeWith(Path plugins) {
    return Invocation.of("describe", "traffic", "--plugins", plugins);
  }

  @Test
  void loadsAJarAFolderOrASourceFile() throws IOException {
    Path jar = PluginJars.build(SOURCE, folder.resolve("traffic.jar"), PROVIDER);
    Files.copy(jar, folder.resolve("original-traffic.jar"));
    for (Path plugins : List.of(jar, folder, SOURCE)) {
      assertThat(describeWith(plugins).result())
          .contains("traffic (equation)", "speed_limit: number, above 0; default 1");
    }
  }

  @Test
  void aClashNamesBothJars() throws IOException {
    Files.copy(
        PluginJars.build(SOURCE, folder.resolve("first.jar"), PROVIDER),
        folder.resolve("second.jar"));
    assertThat(describeWith(folder).complaint(2)).contains("'traffic'", "first.jar", "second.jar");
  }

  @Test
  void aJarThatCannotServeIsNamed() throws IOException {
    assertThat(describeWith(PluginJars.build(SOURCE, folder.resolve("silent.jar"))).complaint(2))
        .contains("silent.jar: this jar names no plugin");
    assertThat(
            describeWith(PluginJars.build(SOURCE, folder.resolve("wrong.jar"), "outsider.Absent"))
                .complaint(2))
        .contains("wrong.jar", "outsider.Absent");
    assertThat(describeWith(Files.writeString(folder.resolve("text.jar"), "no zip")).complaint(2))
        .contains("text.jar: cannot load");
    assertThat(describeWith(folder.resolve("absent.jar")).complaint(2))
        .contains("absent.jar: no such file");
  }

  @Test
  void aSourceFileNeedsNoPluginClass() throws IOException {
    String limiter = "public class MyLimiter implements org.bernfem.api.limiter.Limiter {}";
    Path file = Files.writeString(folder.resolve("any name.java"), limiter);
    assertThat(Invocation.of("list", "limiter", "--plugins", file).result()).contains("my-limiter");
    Files.writeString(file, "\n" + limiter.replace("{}", "{ int x }"));
    assertThat(describeWith(file).complaint(2)).contains("does not compile", "any name.java:2");
  }

  @Test
  void sourceFilesShareCodeAloneAndAsAFolder() throws IOException {
    String limiter =
        "implements org.bernfem.api.limiter.Limiter { int n = util.Numbers.ONE + Shared.two(); }";
    Files.writeString(
        Files.createDirectory(folder.resolve("util")).resolve("Numbers.java"),
        "package util; public class Numbers { public static int ONE = 1; }");
    Files.writeString(
        folder.resolve("Shared.java"), "class Shared { static int two() { return 2; } }");
    Path first =
        Files.writeString(folder.resolve("FirstOwn.java"), "class FirstOwn extends SecondOwn {}");
    Files.writeString(folder.resolve("SecondOwn.java"), "class SecondOwn " + limiter);
    Files.writeString(folder.resolve("ThirdOwn.java"), "class ThirdOwn " + limiter);
    Files.writeString(
        folder.resolve("Names.java"),
        """
        class Names implements org.bernfem.api.plugin.Plugin {
          public void register(org.bernfem.api.plugin.Registry registry) {
            registry.add("renamed", ThirdOwn.class, "");
          }
        }
        """);

    assertThat(Invocation.of("list", "limiter", "--plugins", first).result())
        .contains("first-own")
        .doesNotContain("second-own", "renamed");
    assertThat(Invocation.of("list", "limiter", "--plugins", folder).result())
        .contains("first-own", "second-own", "renamed")
        .doesNotContain("third-own");

    Files.writeString(folder.resolve("Shared.java"), "class Shared {\n int }");
    assertThat(describeWith(first).complaint(2)).contains("Shared.java:2");
  }

  @Test
  void settingsWithoutTheirAnnotationAreNamed() throws IOException {
    Path plugin =
        Files.writeString(
            folder.resolve("Bare.java"),
            """
        public class Bare implements org.bernfem.api.limiter.Limiter {
          public record Settings(double share) {}
          public Bare(Settings settings) {}
        }
        """);
    Invocation run =
        Invocation.of(
            "run",
            "traffic",
            "--plugins",
            plugin,
            "--output",
            folder.resolve("results"),
            "--set",
            "scheme.limiters=[{type='bare', share=1}]");
    assertThat(run.complaint(2))
        .contains("Bare.java", "the record Settings, whose components lack @Setting");
  }

  @Test
  void aJarForANewerApiIsRefused() throws IOException {
    Path jar = PluginJars.build(SOURCE, folder.resolve("future.jar"), PROVIDER);
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.writeString(
          zip.getPath("META-INF/MANIFEST.MF"), "Manifest-Version: 1.0\nBernFEM-API: 99\n");
    }
    assertThat(describeWith(jar).complaint(2)).contains("future.jar: is built for version 99");
  }
}
