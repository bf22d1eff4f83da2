package org.bernfem.cli.scaffold;

import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.cli.input.Installation;

/** The files of a new project, from the templates beside this class. */
record Scaffold(String kind, String name) {
  /** By their paths in the project. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("case.toml", template(kind + ".toml").replace("@NAME@", name));
    if (!kind.equals("case")) {
      files.put("pom.xml", filled("pom.xml"));
      files.put("src/main/java/plugin/" + type() + ".java", filled(kind + ".txt"));
      files.put("src/main/java/plugin/" + type() + "Plugin.java", filled("plugin.txt"));
      files.put(
          "src/main/resources/META-INF/services/" + Plugin.class.getName(),
          "plugin." + type() + "Plugin\n");
      files.put("src/test/java/plugin/" + type() + "Test.java", filled("test.txt"));
    }
    return files;
  }

  /** With the kind at its end, it cannot be named like a type that the templates import. */
  private String type() {
    String joined = capitalised(name);
    String whole = joined.endsWith(capitalised(kind)) ? joined : joined + capitalised(kind);
    return Pattern.compile("import [\\w.]+\\." + whole + ";")
            .matcher(template(kind + ".txt"))
            .find()
        ? "My" + whole
        : whole;
  }

  /** Hyphenated words as a Java name. */
  private static String capitalised(String words) {
    return CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, words);
  }

  private String filled(String template) {
    // Unlike Path.toUri, this leaves accents as they are, which Maven could not decode.
    String repository = Installation.repository().toFile().toURI().toString().replace("&", "&amp;");
    return template(template)
        .replace("@NAME@", name)
        .replace("@TYPE@", type())
        .replace("@KIND@", kind)
        .replace("@CONTRACT@", capitalised(kind) + "Contract")
        .replace("@API@", Integer.toString(Plugin.API_VERSION))
        .replace("@VERSION@", Installation.version())
        .replace("@REPOSITORY@", repository);
  }

  private static String template(String file) {
    try (InputStream stream =
        Objects.requireNonNull(Scaffold.class.getResourceAsStream("templates/" + file))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
