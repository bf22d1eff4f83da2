package org.bernfem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CaseFormat;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

/** Does what Maven would do with each project, without the network. */
class NewCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation",
        "flux",
        "limiter",
        "state-limiter",
        "indicator",
        "integrator",
        "element",
        "scheme"
      })
  void aProjectCompilesPassesItsContractAndRuns(String kind) throws Exception {
    Invocation.of("new", kind, "mine", "--output", folder).result();
    Path classes = folder.resolve("src/main/resources");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString()));
    try (Stream<Path> files = Files.walk(folder)) {
      files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
    }
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .isZero();
    String test = "plugin.Mine" + CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, kind) + "Test";
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      Constructor<?> constructor = loader.loadClass(test).getDeclaredConstructor();
      constructor.setAccessible(true);
      Object contract = constructor.newInstance();
      for (Method method : contract.getClass().getMethods()) {
        if (method.isAnnotationPresent(Test.class)) {
          try {
            method.invoke(contract);
          } catch (InvocationTargetException failure) {
            assertThat(failure.getCause()).isInstanceOf(TestAbortedException.class);
          }
        }
      }
    }
    Path jar = folder.resolve("mine.jar");
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "--create",
                    "--file",
                    jar.toString(),
                    "-C",
                    classes.toString(),
                    "."))
        .isZero();
    assertThat(
            Invocation.of(
                    "run",
                    folder.resolve("case.toml"),
                    "--plugins",
                    jar,
                    "--output",
                    folder.resolve("out"))
                .result())
        .contains("finished");
  }

  @Test
  void aCaseRunsAndIsNotOverwritten() {
    Invocation.of("new", "case", "mine", "--output", folder).result();
    assertThat(
            Invocation.of("run", folder.resolve("case.toml"), "--output", folder.resolve("out"))
                .result())
        .contains("finished");
    assertThat(Invocation.of("new", "case", "mine", "--output", folder).complaint(2))
        .contains("exists already");
  }
}
