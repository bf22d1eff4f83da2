package org.bernfem.reproduce.trial;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bernfem.core.Run;

/** The measurements that an experiment may name. They keep what several of their trials share. */
public final class Measurements {
  /** It runs the case, and gives the numbers of its summary. */
  public static final String DEFAULT = "run";

  private final Map<String, Measurement> byName =
      new HashMap<>(Map.of(DEFAULT, RunResults::ofSummary));

  public void add(String name, Measurement measurement) {
    if (byName.put(name, measurement) != null) {
      throw new IllegalArgumentException("two measurements are named " + name);
    }
  }

  /** Adds one that runs the case, and measures its end beside the numbers of its summary. */
  public void addAtEnd(String name, Function<Run, Map<String, Double>> further) {
    add(name, trial -> RunResults.with(trial, further));
  }

  public Measurement named(String name) {
    return Objects.requireNonNull(byName.get(name), () -> "no measurement is named " + name);
  }
}
