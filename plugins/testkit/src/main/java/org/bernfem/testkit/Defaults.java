package org.bernfem.testkit;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Warnings;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.plugin.Setting;

/** Builds a plugin as a case without any of its keys would. */
final class Defaults {
  private Defaults() {}

  /** Takes what gives the collaborator of a type, if there is one. */
  static <T> T build(Class<T> type, Function<Class<?>, Optional<?>> collaborators) {
    Constructor<?> constructor =
        Stream.of(type.getDeclaredConstructors())
            .filter(own -> !own.isSynthetic())
            .findFirst()
            .orElseThrow();
    return type.cast(
        call(
            constructor,
            Stream.of(constructor.getParameterTypes())
                .map(need -> argument(type, need, collaborators))
                .toArray()));
  }

  private static Object argument(
      Class<?> plugin, Class<?> need, Function<Class<?>, Optional<?>> collaborators) {
    Optional<?> given = collaborators.apply(need);
    if (given.isPresent()) {
      return given.get();
    }
    if (need == Warnings.class) {
      return (Warnings) doubt -> {};
    }
    if (need.isRecord()
        && Stream.of(need.getRecordComponents())
            .allMatch(key -> key.isAnnotationPresent(Setting.class))) {
      return call(
          need.getDeclaredConstructors()[0],
          Stream.of(need.getRecordComponents()).map(key -> value(key, collaborators)).toArray());
    }
    throw new InputException(
        plugin.getSimpleName()
            + " asks for a "
            + need.getSimpleName()
            + ", which the contract cannot supply here; override create");
  }

  private static Object value(RecordComponent key, Function<Class<?>, Optional<?>> collaborators) {
    Setting setting = Objects.requireNonNull(key.getAnnotation(Setting.class));
    String text =
        setting.defaultFrom().isInterface()
            ? setting.byDefault()
            : build(setting.defaultFrom(), collaborators).value();
    Class<?> type = key.getType();
    if (text.isEmpty() && type == Optional.class) {
      return Optional.empty();
    }
    if (type == Indicator.class) {
      return (Indicator) cell -> Expr.ONE;
    }
    if (text.equals("[]")) {
      return List.of();
    }
    Supplier<Formula> formula = () -> Formula.parse(text, key.getName());
    return switch (text.isEmpty() ? "" : type.isEnum() ? "enum" : type.getSimpleName()) {
      case "double" -> formula.get().expression(List.of()).value();
      case "int" -> (Object) (int) formula.get().expression(List.of()).value();
      case "boolean" -> Boolean.valueOf(text);
      case "String" -> text;
      case "Formula" -> formula.get();
      case "Expr" -> formula.get().expression(List.of());
      case "enum" ->
          Stream.of(type.getEnumConstants())
              .filter(own -> ((Enum<?>) own).name().equalsIgnoreCase(text.replace('-', '_')))
              .findFirst()
              .orElseThrow();
      default ->
          throw new InputException(
              "the setting "
                  + key.getName()
                  + " has no default that the contract can read; override create");
    };
  }

  private static Object call(Constructor<?> constructor, Object[] arguments) {
    try {
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException failure) {
      throw failure.getCause() instanceof RuntimeException own
          ? own
          : new IllegalStateException(failure);
    }
  }

  /**
   * Those of some candidates that a plugin does not refuse. If it refuses all, the last refusal is
   * thrown.
   */
  static <C, T> List<T> accepted(List<C> candidates, Function<C, T> builder) {
    List<T> built = new ArrayList<>();
    InputException latest = new InputException("there is nothing to test");
    for (C candidate : candidates) {
      try {
        built.add(builder.apply(candidate));
      } catch (InputException refusal) {
        latest = refusal;
      }
    }
    if (built.isEmpty()) {
      throw latest;
    }
    return built;
  }
}
