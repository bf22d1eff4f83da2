package org.bernfem.core.internal.plugin;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.bernfem.api.plugin.ExtensionPoint;

/**
 * A named implementation of an extension point.
 *
 * @param source the jar or file that it came from
 */
public record Registration(
    Class<?> point, String name, Class<?> implementation, String summary, String source) {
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
