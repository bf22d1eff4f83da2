package org.bernfem.core.internal.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.plugin.Plugin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads the plugins on the class path and those that a user names. Closing it closes their jars.
 */
public final class PluginLoader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PluginLoader.class);
  private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();
  private static final String MAVEN_BY_PRODUCTS = "original-.*|.*-(sources|javadoc|tests)\\.jar";

  static final String LOADER_NAME = "plugin ";

  private final ClassLoader parent = PluginLoader.class.getClassLoader();
  private final Registrations registrations = new Registrations();
  private final List<URLClassLoader> loaders = new ArrayList<>();

  /**
   * Loads all plugins.
   *
   * @param paths each a jar, a Java source file or a folder of either
   */
  public Registrations load(List<Plugin> instances, List<Path> paths) {
    guarded(
        "the class path",
        () ->
            ServiceLoader.load(Plugin.class, parent)
                .forEach(plugin -> registrations.add(plugin, sourceOf(plugin))));
    instances.forEach(plugin -> registrations.add(plugin, sourceOf(plugin)));
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      if (seen.add(path.toAbsolutePath().normalize())) {
        guarded(path.toString(), () -> loadPath(path));
      }
    }
    return registrations;
  }

  private void loadPath(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new InputException(
          path + ": no such file; plugins are a jar, a .java file or a folder of either");
    }
    if (path.toString().endsWith(".java")) {
      loadSources(path, List.of(path), List.of());
      return;
    }
    List<Path> providers = new ArrayList<>();
    List<Path> libraries = new ArrayList<>();
    for (Path jar : Files.isDirectory(path) ? filesIn(path, ".jar") : List.of(path)) {
      guarded(jar.toString(), () -> (hasProvider(jar) ? providers : libraries).add(jar));
    }
    List<Path> sources = Files.isDirectory(path) ? filesIn(path, ".java") : List.of();
    if (providers.isEmpty() && !sources.isEmpty()) {
      loadSources(path, sources, libraries);
      return;
    }
    if (!sources.isEmpty()) {
      // They may well be the sources of those jars.
      LOG.warn(
          "{} holds jars with plugins, so its .java files are not loaded; name them one by one",
          path);
    }
    if (providers.isEmpty()) {
      String subject =
          Files.isDirectory(path)
              ? "this folder has no .java file, and no jar in it names a plugin"
              : "this jar names no plugin";
      throw new InputException(path + ": " + subject + " in " + SERVICE_FILE);
    }
    providers.forEach(jar -> guarded(jar.toString(), () -> loadJar(jar, libraries)));
  }

  private void loadSources(Path subject, List<Path> files, List<Path> libraries)
      throws IOException {
    SourcePlugin loader = new SourcePlugin(subject, files, libraries, parent);
    loaders.add(loader);
    loader.addTo(registrations);
  }

  static URL[] urlsOf(List<Path> jars) throws IOException {
    URL[] urls = new URL[jars.size()];
    for (int k = 0; k < urls.length; k++) {
      urls[k] = jars.get(k).toUri().toURL();
    }
    return urls;
  }

  /** Each jar has a loader of its own, so that two versions of one plugin clash aloud. */
  private void loadJar(Path jar, List<Path> libraries) throws IOException {
    URL[] urls = urlsOf(Stream.concat(Stream.of(jar), libraries.stream()).toList());
    URLClassLoader loader = new URLClassLoader(LOADER_NAME + jar, urls, parent);
    loaders.add(loader);
    List<Plugin> plugins =
        ServiceLoader.load(Plugin.class, loader).stream()
            .filter(provider -> loader.equals(provider.type().getClassLoader()))
            .map(ServiceLoader.Provider::get)
            .toList();
    if (plugins.isEmpty()) {
      throw new InputException(
          jar + ": " + SERVICE_FILE + " names no plugin that is not loaded already");
    }
    plugins.forEach(plugin -> registrations.add(plugin, jar.toString()));
  }

  private static List<Path> filesIn(Path folder, String extension) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(extension))
          .filter(file -> !String.valueOf(file.getFileName()).matches(MAVEN_BY_PRODUCTS))
          .sorted()
          .toList();
    }
  }

  private static boolean hasProvider(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      String needed =
          file.getManifest() == null
              ? null
              : file.getManifest().getMainAttributes().getValue("BernFEM-API");
      if (needed != null && Integer.parseInt(needed.strip()) > Plugin.API_VERSION) {
        throw new InputException(
            "%s: is built for version %s of the API, but this BernFEM has %s; take a newer BernFEM, or build the plugin against this one"
                .formatted(jar, needed, Plugin.API_VERSION));
      }
      return file.getEntry(SERVICE_FILE) != null;
    }
  }

  /** The jar or source file of the user's plugin in which a failure arose, if it did in one. */
  public static Optional<String> culprit(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .flatMap(cause -> Stream.of(cause.getStackTrace()))
        .flatMap(frame -> Stream.ofNullable(frame.getClassLoaderName()))
        .filter(name -> name.startsWith(LOADER_NAME))
        .findFirst()
        .map(name -> name.substring(LOADER_NAME.length()));
  }

  /** What to throw for a class or method that is missing. */
  public static RuntimeException blamed(LinkageError failure) {
    String source = culprit(failure).orElseThrow(() -> failure);
    return new InputException(
        source + ": lacks a library, or is built for a newer BernFEM: " + failure, failure);
  }

  private static String sourceOf(Plugin plugin) {
    CodeSource code = plugin.getClass().getProtectionDomain().getCodeSource();
    URL location = code == null ? null : code.getLocation();
    return location == null
        ? plugin.getClass().getName()
        : location.getPath().replaceFirst(".*/(?=[^/]+\\.jar$)", "");
  }

  private interface Loading {
    void run() throws IOException;
  }

  private static void guarded(String source, Loading loading) {
    try {
      loading.run();
    } catch (InputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException | ServiceConfigurationError | LinkageError failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      String advice =
          cause instanceof LinkageError || failure instanceof LinkageError
              ? "; it may lack a library, or be built for a newer Java or BernFEM"
              : "";
      throw new InputException(source + ": cannot load a plugin: " + cause + advice, failure);
    }
  }

  @Override
  public void close() {
    for (URLClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException failure) {
        LOG.warn("A plugin's jar could not be closed: {}", failure.toString());
      }
    }
  }
}
