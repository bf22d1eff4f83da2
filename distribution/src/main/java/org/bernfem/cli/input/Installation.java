package org.bernfem.cli.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The unpacked archive, or a checkout's folder {@code distribution}, which the launcher names. */
public final class Installation {
  private Installation() {}

  /** The version in the jar's manifest. */
  public static String version() {
    return Objects.requireNonNullElse(
        Installation.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  public static Path examples() {
    return home().resolve("examples");
  }

  /** The Maven repository with our artifacts. */
  public static Path repository() {
    Path packed = home().resolve("repository");
    return Files.isDirectory(packed) ? packed : home().resolve("target/repository");
  }

  private static Path home() {
    return Path.of(System.getProperty("bernfem.home", ""));
  }
}
