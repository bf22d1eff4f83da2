package org.bernfem.core.internal.casefile;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bernfem.api.InputException;

/**
 * Where a value was given.
 *
 * @param place "file:line:column", the file alone, or a {@code --set} option
 * @param key the dotted key; empty for the whole case
 */
public record Origin(String place, String key) {
  /** For values that no user wrote; it adds nothing to a message. */
  public static final Origin NOWHERE = new Origin("", "");

  static final String OPTION = "--set ";
  private static final Pattern PLACED = Pattern.compile(OPTION + "|.*?:\\d+:\\d+: [^ ]+: ");

  public boolean isOption() {
    return place.startsWith(OPTION);
  }

  /** A key below this one, at the same place. */
  public Origin child(String name) {
    return new Origin(place, key.isEmpty() ? name : key + "." + name);
  }

  Origin at(String otherPlace) {
    return new Origin(otherPlace, key);
  }

  public InputException mistake(String problem) {
    return new InputException(placed(problem));
  }

  /** Runs code that knows nothing of the case file, and adds this place to what it refuses. */
  public <T> T blame(Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException refusal) {
      String message = String.valueOf(refusal.getMessage());
      if (message.isEmpty() || PLACED.matcher(message).lookingAt()) {
        throw refusal;
      }
      throw new InputException(placed(message), refusal);
    }
  }

  private String placed(String problem) {
    return place.isEmpty() ? problem : this + ": " + problem;
  }

  @Override
  public String toString() {
    return key.isEmpty() ? place : place + ": " + key;
  }
}
