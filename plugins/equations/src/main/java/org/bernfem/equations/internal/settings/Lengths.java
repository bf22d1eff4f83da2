package org.bernfem.equations.internal.settings;

import java.util.List;
import org.bernfem.api.InputException;

/** Checks the lengths of the lists in an equation's settings. */
public final class Lengths {
  private Lengths() {}

  /** Refuses a list that does not have one entry for each of some named things. */
  public static void requireOneEach(String key, int length, String thing, List<String> names) {
    if (length != names.size()) {
      String entries = length == 1 ? "entry" : "entries";
      throw new InputException(
          "'%s' has %d %s, but needs %d: one for each %s (%s)"
              .formatted(key, length, entries, names.size(), thing, String.join(", ", names)));
    }
  }
}
