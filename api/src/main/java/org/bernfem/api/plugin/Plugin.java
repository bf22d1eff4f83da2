package org.bernfem.api.plugin;

/**
 * The entry point of a plugin jar, named in {@code
 * META-INF/services/org.bernfem.api.plugin.Plugin}.
 */
public interface Plugin {
  /**
   * Rises with each release that adds to the API. A jar states the one that it needs as BernFEM-API
   * in its manifest.
   */
  int API_VERSION = 2;

  /** Registers every class that a case file may name. It must do nothing else. */
  void register(Registry registry);
}
