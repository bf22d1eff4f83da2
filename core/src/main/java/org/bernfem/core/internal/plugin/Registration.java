package org.bernfem.core.internal.plugin;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * A named implementation of an extension point.
 *
 * @param source the jar or file that it came from
 * @param instance what stands for it, if a program has built it
 */
public record Registration(
    Class<?> point,
    String name,
    Class<?> implementation,
    String summary,
    String source,
    Optional<Object> instance) {
  Registration(
      Class<?> point, String name, Class<?> implementation, String summary, String source) {
    this(point, name, implementation, summary, source, Optional.empty());
  }

  /** The papers that its class names. */
  public List<String> citations() {
    return Stream.ofNullable(implementation.getAnnotation(Cite.class))
        .flatMap(cite -> Stream.of(cite.value()))
        .toList();
  }

  /** An extension point's name, such as "equation". */
  public static String kindOf(Class<?> point) {
    return Objects.requireNonNull(point.getAnnotation(ExtensionPoint.class)).value();
  }

  /** The extension points among a type and its supertypes. */
  public static List<Class<?>> pointsOf(Class<?> type) {
    Set<Class<?>> points = new LinkedHashSet<>();
    if (type.isAnnotationPresent(ExtensionPoint.class)) {
      points.add(type);
    }
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(parent -> points.addAll(pointsOf(parent)));
    return List.copyOf(points);
  }

  public String kind() {
    return kindOf(point);
  }

  @Override
  public String toString() {
    return "the " + kind() + " '" + name + "'";
  }
}
