package org.bernfem.core.internal.plugin;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.core.internal.casefile.TextFiles;

/** Compiles Java files together in memory, with the files beside them that they use. */
final class SourceCompiler {
  /** A class file, and the source that it came from. */
  record Compiled(URI source, ByteArrayOutputStream bytes) {}

  private final Map<String, Compiled> classes = new TreeMap<>();

  private SourceCompiler() {}

  /**
   * The classes by name.
   *
   * @param subject what the user has named, for messages
   */
  static Map<String, Compiled> compile(Path subject, List<Path> files, List<Path> libraries)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          subject + ": this Java has no compiler; set JAVA_HOME to a JDK, or give a jar");
    }

    SourceCompiler result = new SourceCompiler();
    List<JavaFileObject> sources = files.stream().map(SourceCompiler::sourceOf).toList();
    StringWriter messages = new StringWriter();
    StandardJavaFileManager standard =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    try (JavaFileManager manager = result.inMemory(standard)) {
      standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, rootsOf(files));

      List<String> options = List.of("-proc:none", "-g", "-classpath", classPath(libraries));
      if (!compiler.getTask(messages, manager, null, options, null, sources).call()) {
        throw new InputException(subject + ": does not compile:\n" + messages.toString().strip());
      }
    }
    return result.classes;
  }

  static URI nameOf(Path file) {
    return file.toAbsolutePath().normalize().toUri();
  }

  /** Each file's folder, and the one above its package's folders. */
  private static Set<Path> rootsOf(List<Path> files) {
    Set<Path> roots = new LinkedHashSet<>();
    for (Path file : files) {
      Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
      Matcher declared =
          Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;").matcher(TextFiles.read(file));
      Path ofPackage = Path.of(declared.find() ? declared.group(1).replace('.', '/') : "");
      roots.add(
          folder.endsWith(ofPackage)
              ? folder.resolve("../".repeat(ofPackage.getNameCount())).normalize()
              : folder);
    }
    return roots;
  }

  /** A file that the user names may have any name, whatever its class is called. */
  private static JavaFileObject sourceOf(Path file) {
    String text = TextFiles.read(file);
    return new SimpleJavaFileObject(nameOf(file), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
        return !simpleName.contains("-");
      }
    };
  }

  /** Under jshell or a build tool, the API need not be on Java's own class path. */
  private static String classPath(List<Path> libraries) {
    try {
      URI api = Plugin.class.getProtectionDomain().getCodeSource().getLocation().toURI();
      return Stream.concat(
              Stream.of(System.getProperty("java.class.path"), Path.of(api).toString()),
              libraries.stream().map(Path::toString))
          .collect(Collectors.joining(File.pathSeparator));
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private JavaFileManager inMemory(JavaFileManager standard) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///" + classes.size()), kind) {
          @Override
          public OutputStream openOutputStream() {
            Compiled compiled = new Compiled(sibling.toUri(), new ByteArrayOutputStream());
            classes.put(className, compiled);
            return compiled.bytes();
          }
        };
      }
    };
  }
}
