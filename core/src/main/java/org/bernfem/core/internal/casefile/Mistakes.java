package org.bernfem.core.internal.casefile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bernfem.api.InputException;

/** Collects mistakes in the input, so that the user learns of them in one go. */
public final class Mistakes {
  private final Set<String> lines = new LinkedHashSet<>();
  private final List<InputException> refusals = new ArrayList<>();

  /** Abandons work that an earlier mistake has made impossible, without a message of its own. */
  public static InputException consequence() {
    return new InputException("");
  }

  public void add(InputException refusal) {
    refusals.add(refusal);
    String.valueOf(refusal.getMessage()).lines().forEach(lines::add);
  }

  /** The action's result, or nothing if it refuses its input. */
  public <T> Optional<T> attempt(Supplier<T> action) {
    try {
      return Optional.of(action.get());
    } catch (InputException refusal) {
      add(refusal);
      return Optional.empty();
    }
  }

  public void check(Runnable action) {
    try {
      action.run();
    } catch (InputException refusal) {
      add(refusal);
    }
  }

  /** Throws all mistakes as one exception, with a line for each. */
  public void throwIfAny() {
    if (!refusals.isEmpty()) {
      throw new InputException(String.join("\n", lines), refusals.get(0));
    }
  }
}
