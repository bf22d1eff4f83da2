package org.bernfem.core.internal.casefile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.bernfem.api.Spelling;

/**
 * A section or an inline table. Set-up writes the defaults into it, which gives the resolved case.
 */
public final class Table implements Node {
  private final Origin origin;
  private final Map<String, Node> entries = new LinkedHashMap<>();

  public Table(Origin origin) {
    this.origin = origin;
  }

  /** The accepted name that a user means, who may differ in letter case and in - or _. */
  public static Optional<String> match(String given, Collection<String> accepted) {
    if (accepted.contains(given)) {
      return Optional.of(given);
    }
    List<String> alike = accepted.stream().filter(name -> fold(name).equals(fold(given))).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  private static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_');
  }

  @Override
  public Origin origin() {
    return origin;
  }

  /** A copy of the entries, in their order. */
  public Map<String, Node> entries() {
    return new LinkedHashMap<>(entries);
  }

  public Optional<Node> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  public void put(String key, Node value) {
    entries.put(key, value);
  }

  public void remove(String key) {
    entries.remove(key);
  }

  /** The table under a key, which is added if it is absent. */
  public Table section(String key) {
    Node value = entries.computeIfAbsent(key, absent -> new Table(origin.child(key)));
    if (value instanceof Table table) {
      return table;
    }
    throw value.isNot("a section [" + value.origin().key() + "]");
  }

  /** As {@link #section}, where a plugin's name alone stands for a table with that type. */
  public Table pluginSection(String key) {
    get(key).filter(Text.class::isInstance).ifPresent(name -> put(key, ofType(name)));
    return section(key);
  }

  /** The table that says no more than a plugin's name. */
  public static Table ofType(Node name) {
    Table table = new Table(name.origin());
    table.put("type", name);
    return table;
  }

  /** Renames the keys that {@link #match} an accepted one, unless that is given too. */
  public void respell(Collection<String> accepted) {
    Map<String, Node> given = entries();
    entries.clear();
    Predicate<String> isFree = name -> !given.containsKey(name) && !entries.containsKey(name);
    given.forEach(
        (key, value) -> entries.put(match(key, accepted).filter(isFree).orElse(key), value));
  }

  /**
   * Respells the keys, and refuses all that are still unknown.
   *
   * @param noun what a key is, such as "section"
   */
  public void acceptOnly(Collection<String> accepted, String noun) {
    respell(accepted);
    Mistakes mistakes = new Mistakes();
    for (String key : entries.keySet()) {
      if (!accepted.contains(key)) {
        String problem =
            match(key, accepted)
                .map(name -> "'" + name + "' is given twice")
                .orElseGet(
                    () -> "unknown " + noun + " '" + key + "'; " + Spelling.hint(key, accepted));
        mistakes.add(entries.get(key).origin().mistake(problem));
      }
    }
    mistakes.throwIfAny();
  }
}
