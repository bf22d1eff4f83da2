package org.bernfem.core.internal.wiring;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.Spelling;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.GivenValues;
import org.bernfem.api.plugin.Setting;
import org.bernfem.core.internal.casefile.CaseFile;
import org.bernfem.core.internal.casefile.Definitions;
import org.bernfem.core.internal.casefile.Mistakes;
import org.bernfem.core.internal.casefile.Node;
import org.bernfem.core.internal.casefile.Origin;
import org.bernfem.core.internal.casefile.Table;
import org.bernfem.core.internal.casefile.TomlReader;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;

/** Reads sections into settings records and plugins, and writes the defaults it uses into them. */
public final class Wiring {
  private static final String TYPE = "type";

  private final Registrations registrations;
  private final Definitions definitions;
  private final Collaborators collaborators;
  private final ValueReader reader;
  private final Set<String> citations = new LinkedHashSet<>();
  private final List<GivenTable> givenTables = new ArrayList<>();
  private Optional<EquationFit> fit = Optional.empty();

  public Wiring(
      Registrations registrations,
      UserModules modules,
      CaseFile caseFile,
      Definitions definitions) {
    this.registrations = registrations;
    this.definitions = definitions;
    collaborators = new Collaborators(registrations, modules);
    reader = new ValueReader(caseFile, definitions, this::build);
  }

  /** The settings records that a plugin's constructor takes. */
  public static List<Class<? extends Record>> settingsOf(Registration plugin) {
    return Stream.of(Collaborators.constructorOf(plugin.implementation()).getParameterTypes())
        .filter(SettingKey::isSettings)
        .<Class<? extends Record>>map(type -> type.asSubclass(Record.class))
        .toList();
  }

  /** The papers behind the plugins that have been named so far. */
  public List<String> citations() {
    return List.copyOf(citations);
  }

  /** Whether a plugin of this name is registered. */
  public boolean has(Class<?> point, String name) {
    return registrations.of(point).containsKey(name);
  }

  public Collaborators collaborators() {
    return collaborators;
  }

  /**
   * From now on, takes the defaults of this equation, and refuses plugins that are made for others.
   */
  public void serve(Equation equation) {
    registrations.preferDefaultsFor(equation);
    fit = Optional.of(new EquationFit(equation, registrations, collaborators));
  }

  /** Builds the plugin that a section names by {@code type}, or else the default one. */
  public <T> T build(Class<T> point, Table section) {
    return collaborators
        .replacement(point)
        .orElseGet(() -> prepare(point, section, List.of()).get());
  }

  /**
   * Checks a section now, and leaves building its plugin for later.
   *
   * @param otherKeys the section's keys that the caller reads itself
   */
  public <T> Supplier<T> prepare(Class<T> point, Table section, List<String> otherKeys) {
    Registration plugin = named(point, section);
    return prepare(
        point, plugin, section, Stream.concat(Stream.of(TYPE), otherKeys.stream()).toList());
  }

  /** The same for a plugin that the caller has chosen. */
  public <T> Supplier<T> prepare(
      Class<T> point, Registration plugin, Table section, List<String> otherKeys) {
    Origin origin = section.origin();
    citations.addAll(plugin.citations());
    if (plugin.instance().isPresent()) {
      read(List.of(), section, otherKeys);
      return () -> point.cast(plugin.instance().get());
    }
    List<Record> settings =
        origin.blame(
            () -> {
              fit.ifPresent(own -> own.require(plugin));
              requireSettingsDeclared(plugin);
              return read(settingsOf(plugin), section, otherKeys);
            });
    String subject = plugin + " (" + plugin.source() + ")";
    return () ->
        origin.blame(
            () -> point.cast(collaborators.build(plugin.implementation(), settings, subject)));
  }

  /** Reads a section that has no plugin behind it. */
  public <R extends Record> R settings(Class<R> type, Table section, Collection<String> otherKeys) {
    return type.cast(read(List.of(type), section, otherKeys).get(0));
  }

  /** Refuses given values that a plugin has passed over, once all have had their chance. */
  public void refuseSurplusValues() {
    Mistakes mistakes = new Mistakes();
    givenTables.forEach(table -> mistakes.check(table::refuseSurplus));
    mistakes.throwIfAny();
  }

  /** A record without any {@code @Setting} would else show only as keys that are unknown. */
  private void requireSettingsDeclared(Registration plugin) {
    for (Class<?> type : Collaborators.constructorOf(plugin.implementation()).getParameterTypes()) {
      if (!SettingKey.isSettings(type)
          && collaborators.isMeantAsSettings(type)
          && fit.filter(own -> own.isMet(type)).isEmpty()) {
        throw new InputException(
            "%s (%s) takes the record %s, whose components lack @Setting; give each one, as in @Setting(help = \"...\")"
                .formatted(plugin, plugin.source(), type.getSimpleName()));
      }
    }
  }

  private Registration named(Class<?> point, Table section) {
    section.respell(List.of(TYPE));
    String kind = Registration.kindOf(point);
    Map<String, Registration> known = registrations.of(point);
    Optional<Node> type = section.get(TYPE);
    Registration plugin;
    if (type.isPresent()) {
      String name = ValueReader.text(type.get(), "the name of one of the " + kind + " plugins");
      plugin =
          Table.match(name, known.keySet())
              .map(known::get)
              .orElseThrow(() -> type.get().origin().mistake(unknown(kind, name, known.keySet())));
    } else {
      String missing = "'type' is missing; accepted: " + String.join(", ", known.keySet());
      plugin = registrations.defaultOf(point).orElseThrow(() -> section.origin().mistake(missing));
    }
    section.put(TYPE, new Node.Text(type.orElse(section).origin(), plugin.name()));
    return plugin;
  }

  private String unknown(String kind, String name, Set<String> known) {
    Optional<String> otherKind = registrations.kindOfInstance(name);
    if (otherKind.isPresent()) {
      return "needs a plugin of the kind %s, but the program's object is of the kind %s"
          .formatted(kind, otherKind.get());
    }
    return Registrations.isInstanceName(name)
        ? "the %s '%s' was an object in the program that wrote this case, and is not stored; there, build the same Case again and call Case.resume"
            .formatted(kind, name)
        : "unknown %s '%s'; %s".formatted(kind, name, Spelling.hint(name, known));
  }

  private List<Record> read(
      List<Class<? extends Record>> types, Table section, Collection<String> otherKeys) {
    List<SettingKey> keys = types.stream().flatMap(type -> SettingKey.of(type).stream()).toList();
    Stream<String> names = keys.stream().filter(key -> !key.takesOtherKeys()).map(SettingKey::name);
    List<String> declared = Stream.concat(otherKeys.stream(), names).distinct().toList();
    Mistakes mistakes = new Mistakes();
    if (keys.stream().anyMatch(SettingKey::takesOtherKeys)) {
      section.respell(declared);
    } else {
      mistakes.check(() -> section.acceptOnly(declared, "key"));
    }
    List<Record> records = new ArrayList<>();
    types.forEach(type -> mistakes.check(() -> records.add(record(type, section, declared))));
    mistakes.throwIfAny();
    return records;
  }

  private Record record(Class<? extends Record> type, Table section, List<String> declared) {
    Mistakes mistakes = new Mistakes();
    List<Object> values = new ArrayList<>();
    for (SettingKey key : SettingKey.of(type)) {
      boolean isGiven = key.takesOtherKeys();
      mistakes.check(
          () -> values.add(isGiven ? givenValues(key, section, declared) : value(key, section)));
    }
    mistakes.throwIfAny();
    return section.origin().blame(() -> construct(type, values));
  }

  private GivenTable givenValues(SettingKey key, Table section, List<String> declared) {
    GivenTable table = new GivenTable(section, declared, definitions, collaborators);
    table.check(key.type().equals(GivenValues.class));
    givenTables.add(table);
    return table;
  }

  private Object value(SettingKey key, Table section) {
    Origin origin = section.origin().child(key.name());
    Optional<Node> node =
        section
            .get(key.name())
            .or(() -> defaultOf(key, section).map(text -> TomlReader.value(text, origin)));
    if (node.isEmpty()) {
      if (key.isOptional()) {
        return Optional.empty();
      }
      String missing = "'%s' is missing (%s): ".formatted(key.name(), key.accepted(registrations));
      throw section.origin().mistake(missing + key.declaration().help());
    }
    ValueReader.Read read = reader.read(node.get(), key.type(), key);
    section.put(key.name(), read.resolved());
    return key.isOptional() ? Optional.of(read.value()) : read.value();
  }

  private Optional<String> defaultOf(SettingKey key, Table section) {
    if (!key.hasComputedDefault()) {
      return key.fixedDefault(registrations);
    }
    String subject = "the default of '" + key.name() + "'";
    return Optional.of(
        collaborators
            .build(
                key.declaration().defaultFrom(),
                List.of(new Setting.Siblings(Set.copyOf(section.entries().keySet()))),
                subject)
            .value());
  }

  private static Record construct(Class<? extends Record> type, List<Object> values) {
    try {
      Constructor<? extends Record> canonical =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(values.toArray());
    } catch (InvocationTargetException failure) {
      throw Collaborators.passedOn(
          Objects.requireNonNullElse(failure.getCause(), failure), type.getName());
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
