package org.bernfem.core.internal.plugin;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.core.internal.casefile.TextFiles;

/** Compiles one Java file in memory, and loads its classes. */
final class SourcePlugin extends ClassLoader {
  private final Map<String, ByteArrayOutputStream> classFiles = new TreeMap<>();

  private SourcePlugin(Path file, ClassLoader parent) {
    super(PluginLoader.LOADER_NAME + file, parent);
  }

  /**
   * The file's {@link Plugin}s. If it has none, each class that implements an extension point is
   * registered under its own name: TrafficFlow as "traffic-flow".
   */
  static List<Plugin> compile(Path file, ClassLoader parent) throws IOException {
    SourcePlugin loader = new SourcePlugin(file, parent);
    loader.runCompiler(file);
    List<Class<?>> classes =
        loader.classFiles.keySet().stream()
            .<Class<?>>map(loader::compiled)
            .filter(
                type ->
                    !Modifier.isAbstract(type.getModifiers()) && type.getCanonicalName() != null)
            .toList();
    List<Plugin> declared =
        classes.stream().filter(Plugin.class::isAssignableFrom).map(SourcePlugin::create).toList();
    if (!declared.isEmpty()) {
      return declared;
    }
    List<Class<?>> implementations =
        classes.stream().filter(type -> !Registration.pointsOf(type).isEmpty()).toList();
    if (implementations.isEmpty()) {
      throw new InputException(
          file + ": no class implements Plugin or an extension point, such as Equation");
    }
    return List.of(
        registry ->
            implementations.forEach(
                type -> registry.add(nameOf(type), type, "From " + file.getFileName() + ".")));
  }

  private static String nameOf(Class<?> type) {
    return type.getSimpleName()
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", "-")
        .toLowerCase(Locale.ROOT);
  }

  private static Plugin create(Class<?> type) {
    try {
      Constructor<? extends Plugin> constructor =
          type.asSubclass(Plugin.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private void runCompiler(Path file) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          file + ": this Java has no compiler; set JAVA_HOME to a JDK, or give a jar");
    }
    String text = TextFiles.read(file);
    JavaFileObject source =
        new SimpleJavaFileObject(file.toAbsolutePath().toUri(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }

          @Override
          public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.contains("-");
          }
        };
    StringWriter messages = new StringWriter();
    try (JavaFileManager files = inMemory(compiler.getStandardFileManager(null, null, null))) {
      List<String> options = List.of("-proc:none", "-g", "-classpath", classPath());
      if (!compiler.getTask(messages, files, null, options, null, List.of(source)).call()) {
        throw new InputException(file + ": does not compile:\n" + messages.toString().strip());
      }
    }
  }

  /** Under jshell or a build tool, the API need not be on Java's own class path. */
  private static String classPath() {
    try {
      URI api = Plugin.class.getProtectionDomain().getCodeSource().getLocation().toURI();
      return System.getProperty("java.class.path") + File.pathSeparator + Path.of(api);
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private JavaFileManager inMemory(JavaFileManager standard) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///" + classFiles.size()), kind) {
          @Override
          public OutputStream openOutputStream() {
            return classFiles.computeIfAbsent(className, name -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ByteArrayOutputStream bytes = classFiles.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes.toByteArray(), 0, bytes.size());
  }

  private Class<?> compiled(String name) {
    try {
      return loadClass(name);
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
