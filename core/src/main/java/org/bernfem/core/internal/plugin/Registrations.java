package org.bernfem.core.internal.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.plugin.Plugin;
import org.bernfem.api.plugin.Registry;

/** Everything that the plugins of one run have registered. */
public final class Registrations {
  private record Role(Class<?> point, String role) {}

  private record AbilityDefault(Class<?> ability, Registration entry) {}

  private static final String DEFAULT = "the default";
  private static final String INSTANCE = "instance-";

  private final List<Registration> all = new ArrayList<>();
  private final Map<Role, Registration> holders = new LinkedHashMap<>();
  private final Map<Class<?>, Set<String>> extensions = new HashMap<>();
  private final List<AbilityDefault> abilityDefaults = new ArrayList<>();
  private final Map<Class<?>, Registration> preferred = new HashMap<>();

  /** The classes that take over a name for some equations, and those that do for this run's. */
  private final List<AbilityDefault> variants = new ArrayList<>();

  private final List<Registration> chosenVariants = new ArrayList<>();

  /** Lets a plugin register its classes. */
  public void add(Plugin plugin, String source) {
    plugin.register(
        new Registry() {
          @Override
          public Entry add(String name, Class<?> implementation, String summary) {
            return Registrations.this.add(name, implementation, summary, source);
          }

          @Override
          public void addFor(
              Class<?> ability, String name, Class<?> implementation, String summary) {
            for (Class<?> point : Registration.pointsOf(implementation)) {
              Registration variant = new Registration(point, name, implementation, summary, source);
              variants.add(new AbilityDefault(ability, variant));
            }
          }
        });
  }

  /** Whether a class is registered under any name. */
  boolean holds(Class<?> implementation) {
    return all().stream().anyMatch(entry -> entry.implementation().equals(implementation));
  }

  /** What a case calls the instances that a program has built, numbered from 1. */
  public static String instanceName(int number) {
    return INSTANCE + number;
  }

  public static boolean isInstanceName(String name) {
    return name.matches(INSTANCE + "\\d+");
  }

  /** The kind of what a program has registered under a name, if it has. */
  public Optional<String> kindOfInstance(String name) {
    return all.stream()
        .filter(entry -> entry.instance().isPresent() && entry.name().equals(name))
        .map(Registration::kind)
        .findFirst();
  }

  /** Registers what a program has built by itself. */
  public void addInstance(String name, Object instance) {
    Class<?> type = instance.getClass();
    String summary = "Given by the program.";
    for (Class<?> point : Registration.pointsOf(type)) {
      all.add(new Registration(point, name, type, summary, "the program", Optional.of(instance)));
    }
  }

  /** All registrations, by kind and name. */
  public List<Registration> all() {
    return Stream.concat(all.stream(), variants.stream().map(AbilityDefault::entry))
        .sorted(Comparator.comparing(Registration::kind).thenComparing(Registration::name))
        .toList();
  }

  /** The implementations of an extension point, by name. */
  public Map<String, Registration> of(Class<?> point) {
    Map<String, Registration> named = new TreeMap<>();
    Stream.concat(all.stream(), chosenVariants.stream())
        .filter(entry -> entry.point().equals(point))
        .forEach(entry -> named.put(entry.name(), entry));
    return named;
  }

  public Optional<Registration> defaultOf(Class<?> point) {
    return Optional.ofNullable(
        preferred.getOrDefault(point, holders.get(new Role(point, DEFAULT))));
  }

  /**
   * Takes the defaults that an equation's abilities have. Of several, the one registered last wins.
   */
  public void preferDefaultsFor(Equation equation) {
    variants.stream()
        .filter(variant -> equation.ability(variant.ability()).isPresent())
        .forEach(variant -> chosenVariants.add(variant.entry()));
    for (AbilityDefault choice : abilityDefaults) {
      if (equation.ability(choice.ability()).isPresent()) {
        preferred.put(choice.entry().point(), choice.entry());
      }
    }
  }

  /** The implementation that reads files with an extension. */
  public Optional<Registration> forFiles(Class<?> point, String extension) {
    return Optional.ofNullable(holders.get(new Role(point, readerRole(extension))));
  }

  /** The file extensions that implementations of an extension point have claimed. */
  public Set<String> extensions(Class<?> point) {
    return extensions.getOrDefault(point, Set.of());
  }

  private static String readerRole(String extension) {
    return "the reader of ." + extension.toLowerCase(Locale.ROOT) + " files";
  }

  private Registry.Entry add(String name, Class<?> implementation, String summary, String source) {
    if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
      throw new InputException(
          source + ": '" + name + "' is no plugin name; use lower-case words joined by hyphens");
    }
    List<Registration> entries =
        Registration.pointsOf(implementation).stream()
            .map(point -> new Registration(point, name, implementation, summary, source))
            .toList();
    if (entries.isEmpty()) {
      throw new InputException(
          "%s: %s implements no extension point, such as Equation or Limiter"
              .formatted(source, implementation.getName()));
    }
    entries.forEach(entry -> claim(entry, "the name '" + name + "'"));
    all.addAll(entries);
    return new Registry.Entry() {
      @Override
      public void asDefault() {
        entries.forEach(entry -> claim(entry, DEFAULT));
      }

      @Override
      public void asDefaultFor(Class<?> ability) {
        for (Registration entry : entries) {
          claim(entry, DEFAULT + " for " + ability.getName());
          abilityDefaults.add(new AbilityDefault(ability, entry));
        }
      }

      @Override
      public Registry.Entry orFor(Class<?> ability, Class<?> other, String otherSummary) {
        for (Registration entry : entries) {
          if (!entry.point().isAssignableFrom(other)) {
            throw new InputException(source + ": " + other.getName() + " is no " + entry.kind());
          }
          Registration variant = new Registration(entry.point(), name, other, otherSummary, source);
          variants.add(new AbilityDefault(ability, variant));
        }
        return this;
      }

      @Override
      public void forFiles(String extension) {
        for (Registration entry : entries) {
          claim(entry, readerRole(extension));
          extensions.computeIfAbsent(entry.point(), point -> new TreeSet<>()).add(extension);
        }
      }
    };
  }

  private void claim(Registration entry, String role) {
    Registration rival = holders.putIfAbsent(new Role(entry.point(), role), entry);
    if (rival != null) {
      Function<Registration, String> origin =
          own -> own.implementation().getName() + " in " + own.source();
      throw new InputException(
          "two plugins of the kind %s claim %s: %s, and %s; change or remove one"
              .formatted(entry.kind(), role, origin.apply(rival), origin.apply(entry)));
    }
  }
}
