package org.bernfem.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.TomlText;
import org.bernfem.core.internal.plugin.Registration;

/**
 * A plugin for a {@link Case}: a name with settings, or an instance. The keys are those of a case
 * file. A part is immutable.
 */
public final class Part {
  private final Optional<Object> instance;
  private final Map<String, Value> entries;

  private interface Value {
    String toToml(Function<Object, String> names);
  }

  private Part(Optional<Object> instance, Map<String, Value> entries) {
    this.instance = instance;
    this.entries = entries;
  }

  /** The plugin that a case file would name so. */
  public static Part named(String type) {
    return new Part(Optional.empty(), Map.of()).with("type", type);
  }

  /**
   * An implementation of any extension point, such as an equation or a limiter. An output folder
   * cannot store it; see {@link Case#resume}.
   */
  public static Part of(Object instance) {
    if (Registration.pointsOf(instance.getClass()).isEmpty()) {
      throw new InputException(
          instance.getClass().getName()
              + " implements no extension point, such as Equation or Limiter");
    }
    return new Part(Optional.of(instance), Map.of());
  }

  /** Sets a number, or a list of them. */
  public Part with(String key, double... numbers) {
    return put(key, names -> listed(Arrays.stream(numbers).mapToObj(Part::number)));
  }

  /** Sets a formula, a word or a path, or a list of them. */
  public Part with(String key, String... texts) {
    return put(key, names -> listed(Stream.of(texts).map(Part::quoted)));
  }

  public Part with(String key, boolean flag) {
    return put(key, names -> Boolean.toString(flag));
  }

  /** Sets a plugin, or a list of them. */
  public Part with(String key, Part... parts) {
    return put(key, names -> listed(Stream.of(parts).map(part -> part.toToml(names))));
  }

  /** Sets a list with nothing in it, as for no limiters. */
  public Part withEmpty(String key) {
    return put(key, names -> "[]");
  }

  private Part put(String key, Value value) {
    Map<String, Value> more = new LinkedHashMap<>(entries);
    more.put(key, value);
    return new Part(instance, more);
  }

  /** An inline table, given what names the instances. */
  String toToml(Function<Object, String> names) {
    StringJoiner table = new StringJoiner(", ", "{", "}");
    instance.ifPresent(own -> table.add("type = " + quoted(names.apply(own))));
    entries.forEach((key, value) -> table.add(TomlText.key(key) + " = " + value.toToml(names)));
    return table.toString();
  }

  private static String listed(Stream<String> values) {
    List<String> all = values.toList();
    return all.size() == 1 ? all.get(0) : "[" + String.join(", ", all) + "]";
  }

  private static String number(double value) {
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  static String quoted(String text) {
    return TomlText.of(new Node.Text(Origin.NOWHERE, text));
  }
}
