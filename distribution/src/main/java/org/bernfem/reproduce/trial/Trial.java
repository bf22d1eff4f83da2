package org.bernfem.reproduce.trial;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bernfem.core.Simulation;
import org.bernfem.reproduce.fixtures.FixturesPlugin;
import org.bernfem.toolkit.bernstein.SimplexBasis;

/** What one measurement is asked for: a case and changes to it, or just parameters. */
public final class Trial {
  private static final String REFERENCE = "reference.";

  private final Supplier<Simulation> base;
  private final List<String> changes;

  /**
   * Describes a trial.
   *
   * @param changes each as "key=value"
   */
  public Trial(Supplier<Simulation> base, List<String> changes) {
    this.base = base;
    this.changes = List.copyOf(changes);
  }

  /** The changed case, on one thread, with the plugins that only reproductions need. */
  public Simulation simulation() {
    return simulation(change -> !change.startsWith(REFERENCE));
  }

  /** The case with the changes that start with "reference." and no others. */
  public Simulation reference() {
    Simulation simulation = simulation(change -> false);
    changes.stream()
        .filter(change -> change.startsWith(REFERENCE))
        .forEach(change -> simulation.set(change.substring(REFERENCE.length())));
    return simulation;
  }

  /** The case with some of the changes. */
  public Simulation simulation(Predicate<String> applies) {
    Simulation simulation = base.get().threads(1).plugin(new FixturesPlugin());
    changes.stream().filter(applies).forEach(simulation::set);
    return simulation;
  }

  /** The last value that the changes give a key. */
  public int integer(String key) {
    return Integer.parseInt(text(key));
  }

  /** The simplex basis of the parameters {@code dimension} and {@code degree}. */
  public SimplexBasis basis() {
    return new SimplexBasis(integer("dimension"), integer("degree"));
  }

  /** The last value of a key, as it is written. */
  public String text(String key) {
    return changes.stream()
        .filter(change -> change.startsWith(key + "="))
        .map(change -> change.substring(key.length() + 1))
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new IllegalArgumentException(changes + " lack " + key));
  }
}
