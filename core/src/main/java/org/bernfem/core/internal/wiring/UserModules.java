package org.bernfem.core.internal.wiring;

import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.Message;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bernfem.api.InputException;
import org.bernfem.core.internal.plugin.Registration;

/** What a program's Guice modules bind for one run, and which of that the run has taken. */
public final class UserModules {
  private final Map<Key<?>, Binding<?>> bindings = new LinkedHashMap<>();
  private final Set<Key<?>> taken = new HashSet<>();

  public UserModules(List<com.google.inject.Module> modules) {
    for (Element element : Elements.getElements(modules)) {
      if (element instanceof Message mistake) {
        throw new InputException("a module is at fault: " + mistake.getMessage());
      }
      if (element instanceof Binding<?> binding) {
        add(binding);
      }
    }
  }

  private void add(Binding<?> binding) {
    Class<?> type = binding.getKey().getTypeLiteral().getRawType();
    for (Class<?> point : Registration.pointsOf(type)) {
      if (isOurs(binding.getKey()) && point != type) {
        throw new InputException(
            "a module binds %s, but a plugin is replaced by its kind; bind %s"
                .formatted(type.getSimpleName(), point.getSimpleName()));
      }
    }
    bindings.put(binding.getKey(), binding);
  }

  private static boolean isOurs(Key<?> key) {
    return key.getTypeLiteral().getRawType().getPackageName().startsWith("org.bernfem.api.");
  }

  /** The full names of the bound types. */
  public List<String> boundTypes() {
    return bindings.keySet().stream()
        .map(key -> key.getTypeLiteral().toString())
        .distinct()
        .toList();
  }

  boolean binds(Class<?> type) {
    return bindings.containsKey(Key.get(type));
  }

  Optional<Binding<?>> take(Class<?> type) {
    taken.add(Key.get(type));
    return Optional.ofNullable(bindings.get(Key.get(type)));
  }

  /** Refuses a binding of one of our types that has replaced nothing, once the run is set up. */
  public void refuseIdleBindings() {
    for (Key<?> key : bindings.keySet()) {
      if (isOurs(key) && !taken.contains(key)) {
        throw new InputException(
            "a module binds "
                + key.getTypeLiteral().getRawType().getSimpleName()
                + ", which replaces nothing in this case; give it with Part.of where the case should use it, or an observer with Simulation.observe");
      }
    }
  }
}
