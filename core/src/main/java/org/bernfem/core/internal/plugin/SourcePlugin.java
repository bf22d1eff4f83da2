package org.bernfem.core.internal.plugin;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Plugin;

/** Loads the classes of some Java files, and registers the plugins among them. */
final class SourcePlugin extends URLClassLoader {
  private final Path subject;
  private final List<Path> files;
  private final Map<String, SourceCompiler.Compiled> classFiles;

  /**
   * Compiles the files.
   *
   * @param subject the file or the folder that the user has named
   * @param libraries jars that they may use
   */
  SourcePlugin(Path subject, List<Path> files, List<Path> libraries, ClassLoader parent)
      throws IOException {
    super(PluginLoader.LOADER_NAME + subject, PluginLoader.urlsOf(libraries), parent);
    this.subject = subject;
    this.files = files;
    classFiles = SourceCompiler.compile(subject, files, libraries);
  }

  /**
   * Adds each file's {@link Plugin}s. In a file without any, each class that implements an
   * extension point, and that none of those has registered, is added under its own name:
   * TrafficFlow as "traffic-flow".
   */
  void addTo(Registrations registrations) {
    List<Path> plain = new ArrayList<>();
    for (Path file : files) {
      List<Class<?>> declared = classesOf(file).filter(Plugin.class::isAssignableFrom).toList();
      declared.forEach(type -> registrations.add(create(type), file.toString()));
      if (declared.isEmpty()) {
        plain.add(file);
      }
    }

    boolean isFound = plain.size() < files.size();
    for (Path file : plain) {
      for (Class<?> type : classesOf(file).toList()) {
        if (!Registration.pointsOf(type).isEmpty() && !registrations.holds(type)) {
          String summary = "From " + file.getFileName() + ".";
          registrations.add(registry -> registry.add(nameOf(type), type, summary), file.toString());
          isFound = true;
        }
      }
    }
    if (!isFound) {
      throw new InputException(
          subject + ": no class implements Plugin or an extension point, such as Equation");
    }
  }

  private Stream<Class<?>> classesOf(Path file) {
    return classFiles.entrySet().stream()
        .filter(entry -> entry.getValue().source().equals(SourceCompiler.nameOf(file)))
        .<Class<?>>map(entry -> compiled(entry.getKey()))
        .filter(
            type -> !Modifier.isAbstract(type.getModifiers()) && type.getCanonicalName() != null);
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

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    SourceCompiler.Compiled compiled = classFiles.get(name);
    return compiled == null
        ? super.findClass(name)
        : defineClass(name, compiled.bytes().toByteArray(), 0, compiled.bytes().size());
  }

  private Class<?> compiled(String name) {
    try {
      return loadClass(name);
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
