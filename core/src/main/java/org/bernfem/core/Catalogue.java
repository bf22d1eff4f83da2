package org.bernfem.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;
import org.bernfem.core.internal.plugin.Backends;
import org.bernfem.core.internal.plugin.PluginLoader;
import org.bernfem.core.internal.plugin.Registration;
import org.bernfem.core.internal.plugin.Registrations;
import org.bernfem.core.internal.setup.Devices;
import org.bernfem.core.internal.setup.Section;
import org.bernfem.core.internal.wiring.SettingKey;
import org.bernfem.core.internal.wiring.Wiring;

/**
 * What a case file may name: the plugins, and the sections, whose kind is "section".
 *
 * <p>A later release may add components, here and to the records within, so constructors and record
 * patterns are not promised.
 *
 * @param entries sorted by kind and name, with the sections last
 */
public record Catalogue(List<Entry> entries) {
  public Catalogue {
    entries = List.copyOf(entries);
  }

  /**
   * A plugin or a section.
   *
   * @param isDefault whether a case that names none of its kind gets this one
   */
  public record Entry(
      String kind,
      String name,
      String summary,
      boolean isDefault,
      List<Key> keys,
      List<String> citations) {
    public Entry {
      citations = List.copyOf(citations);
      keys = List.copyOf(keys);
    }
  }

  /**
   * A setting, in words.
   *
   * @param whenAbsent its default, or whether it is required
   */
  public record Key(String name, String accepted, String whenAbsent, String help) {}

  /**
   * Loads the shipped plugins and further ones.
   *
   * @param pluginPaths each a jar, a Java source file or a folder of either
   */
  public static Catalogue load(List<Path> pluginPaths) {
    try (PluginLoader loader = new PluginLoader()) {
      Registrations registrations = loader.load(List.of(), pluginPaths);
      List<Entry> entries = new ArrayList<>();
      for (Registration plugin : registrations.all()) {
        Stream<SettingKey> keys =
            Wiring.settingsOf(plugin).stream().flatMap(type -> SettingKey.of(type).stream());
        boolean isDefault =
            registrations.defaultOf(plugin.point()).filter(plugin::equals).isPresent();
        entries.add(
            new Entry(
                plugin.kind(),
                plugin.name(),
                plugin.summary(),
                isDefault,
                inWords(keys, registrations),
                plugin.citations()));
      }
      for (Section section : Section.values()) {
        entries.add(
            new Entry(
                "section",
                section.key(),
                section.summary(),
                false,
                inWords(section.keys().stream(), registrations),
                List.of()));
      }
      return new Catalogue(entries);
    }
  }

  /**
   * The devices of this machine in the order of their numbers, each by its name and in a few words.
   * Asking loads their drivers.
   *
   * @param absences is told why a back end has none
   */
  @Unpromised
  public static List<Map.Entry<String, String>> devices(
      List<Path> pluginPaths, Consumer<String> absences) {
    try (PluginLoader loader = new PluginLoader()) {
      Backends.Inventory found = Devices.backends(loader.load(List.of(), pluginPaths)).inventory();
      found.absences().forEach(absences);
      return found.devices().stream()
          .map(
              offer ->
                  Map.entry(
                      offer.name(),
                      offer.description() + offer.obstacle().map(why -> "; it " + why).orElse("")))
          .toList();
    }
  }

  /** The jar or source file of the user's plugin in which a failure arose, if it did in one. */
  @Unpromised
  public static Optional<String> pluginBehind(Throwable failure) {
    return PluginLoader.culprit(failure);
  }

  private static List<Key> inWords(Stream<SettingKey> keys, Registrations registrations) {
    return keys.map(
            key ->
                key.takesOtherKeys()
                    ? new Key("VARIABLE", "formula", "one key for each", key.declaration().help())
                    : new Key(
                        key.name(),
                        key.accepted(registrations),
                        key.whenAbsent(registrations),
                        key.declaration().help()))
        .toList();
  }
}
