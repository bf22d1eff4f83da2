package org.bernfem.api.plugin;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Set;

/**
 * Declares a component of a settings record as a key of the case file. Validation and {@code
 * describe} both come from here. The key is the component's name in snake case.
 *
 * <p>A component is an {@code int}, {@code double}, {@code boolean}, {@code String}, an enum
 * (written in lower case with hyphens), a {@code Path} (relative to the case file), an {@code Expr}
 * (a formula of position, time and material), a {@code Formula} (one with further symbols), an
 * {@link ExtensionPoint} (a plugin's name, or an inline table with its {@code type} and settings),
 * or a {@code List} or {@code Optional} of these. A component of type {@code GivenValues} or {@code
 * GivenFormulas} takes all the keys that no other declares. A key is required unless it is optional
 * or has a default.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** What the setting means, in one sentence. */
  String help();

  /** The default as TOML, or as a bare word. */
  String byDefault() default "";

  /** For a default that depends on the run's collaborators, the class that chooses it. */
  Class<? extends Default> defaultFrom() default Default.class;

  /** The smallest number accepted. */
  double atLeast() default Double.NEGATIVE_INFINITY;

  /** A number that every accepted one exceeds. */
  double above() default Double.NEGATIVE_INFINITY;

  /** The largest number accepted. */
  double atMost() default Double.POSITIVE_INFINITY;

  /** The keys that a section has so far, which a {@link Default} may take as a collaborator. */
  record Siblings(Set<String> keys) {}

  /** Chooses a default. It is built like a plugin, with collaborators by constructor. */
  interface Default {
    /** The default as TOML, or as a bare word. */
    String value();
  }
}
