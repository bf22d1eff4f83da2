package org.bernfem.core.internal.wiring;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.GivenFormulas;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.plugin.Setting;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;

/**
 * One component of a settings record.
 *
 * @param type the component's type, without an {@code Optional} round it
 */
public record SettingKey(String name, Type type, boolean isOptional, Setting declaration) {
  /** Whether a constructor's parameter of this type receives settings. */
  static boolean isSettings(Class<?> type) {
    return type.isRecord()
        && (type.getRecordComponents().length == 0
            || Stream.of(type.getRecordComponents())
                .anyMatch(part -> part.isAnnotationPresent(Setting.class)));
  }

  /** The keys of a settings record, in the order of its components. */
  public static List<SettingKey> of(Class<?> settings) {
    return Stream.of(settings.getRecordComponents()).map(SettingKey::of).toList();
  }

  private static SettingKey of(RecordComponent component) {
    Setting declaration = component.getAnnotation(Setting.class);
    if (declaration == null) {
      throw new InputException(
          "the component %s of %s lacks @Setting"
              .formatted(component.getName(), component.getDeclaringRecord().getName()));
    }
    String name =
        component.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    boolean isOptional = component.getType() == Optional.class;
    Type type = component.getGenericType();
    return new SettingKey(name, isOptional ? argument(type) : type, isOptional, declaration);
  }

  static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  static Type argument(Type type) {
    return ((ParameterizedType) type).getActualTypeArguments()[0];
  }

  /** An enum's constants by their names in a case file. */
  static Map<String, Object> choices(Class<?> enumeration) {
    Map<String, Object> choices = new LinkedHashMap<>();
    for (Object constant : enumeration.getEnumConstants()) {
      choices.put(((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    return choices;
  }

  /** The extension point whose plugins a value of this type names, if any. */
  static Optional<Class<?>> pointOf(Type type) {
    return Registration.pointsOf(raw(type)).stream().findFirst();
  }

  /** Whether this component takes all the keys that no other declares. */
  public boolean takesOtherKeys() {
    return type.equals(GivenValues.class) || type.equals(GivenFormulas.class);
  }

  boolean hasComputedDefault() {
    return declaration.defaultFrom() != Setting.Default.class;
  }

  /** The default that is known without a case. */
  Optional<String> fixedDefault(Registrations registrations) {
    if (!declaration.byDefault().isEmpty()) {
      return Optional.of(declaration.byDefault());
    }
    return pointOf(type)
        .filter(point -> !isOptional)
        .flatMap(registrations::defaultOf)
        .map(Registration::name);
  }

  /** What happens if the key is left out, in words. */
  public String whenAbsent(Registrations registrations) {
    if (hasComputedDefault()) {
      return "default depends on the case";
    }
    return fixedDefault(registrations)
        .map(value -> "default " + value)
        .orElse(isOptional ? "optional" : "required");
  }

  /** What values are accepted, in words. */
  public String accepted(Registrations registrations) {
    return accepted(type, registrations) + (range().isEmpty() ? "" : ", " + range());
  }

  private static String accepted(Type type, Registrations registrations) {
    Class<?> raw = raw(type);
    if (raw == List.class) {
      return "list of " + accepted(argument(type), registrations);
    }
    if (raw.isEnum()) {
      return String.join(" | ", choices(raw).keySet());
    }
    Optional<Class<?>> point = pointOf(type);
    if (point.isPresent()) {
      return String.join(" | ", registrations.of(point.get()).keySet());
    }
    return switch (raw.getSimpleName()) {
      case "int", "Integer" -> "integer";
      case "double", "Double" -> "number";
      case "boolean", "Boolean" -> "true | false";
      case "Path" -> "path";
      case "String" -> "text";
      default -> "formula";
    };
  }

  boolean admits(double number) {
    return number >= declaration.atLeast()
        && number > declaration.above()
        && number <= declaration.atMost();
  }

  /** The range of numbers in words; empty if there is none. */
  String range() {
    StringJoiner limits = new StringJoiner(" and ");
    BiConsumer<String, Double> add =
        (words, limit) -> {
          if (Double.isFinite(limit)) {
            limits.add(words + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString());
          }
        };
    add.accept("at least ", declaration.atLeast());
    add.accept("above ", declaration.above());
    add.accept("at most ", declaration.atMost());
    return limits.toString();
  }
}
