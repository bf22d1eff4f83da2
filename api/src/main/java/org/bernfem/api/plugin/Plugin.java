package org.bernfem.api.plugin;

/**
 * The entry point of a plugin jar, named in {@code
 * META-INF/services/org.bernfem.api.plugin.Plugin}.
 */
public interface Plugin {
  /** Registers every class that a case file may name. It must do nothing else. */
  void register(Registry registry);
}
