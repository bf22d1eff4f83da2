package org.bernfem.api.plugin;

import org.bernfem.api.Unpromised;

/** Collects the named implementations of a {@link Plugin}. */
public interface Registry {
  /**
   * Registers a class under the {@link ExtensionPoint} that it implements.
   *
   * <p>The class has one constructor. A parameter that is a record of {@link Setting} components
   * receives the case's settings; any other receives the run's collaborator of that type, such as
   * the mesh or the equation, or a record of such interfaces. The constructor refuses what cannot
   * work with an {@code InputException}, to which the place in the case file is added.
   *
   * @param name lower-case words joined by hyphens
   * @param summary one line for {@code list} and {@code describe}
   */
  Entry add(String name, Class<?> implementation, String summary);

  /**
   * Lets a name that another plugin may hold stand for a class, in a case whose equation has an
   * ability.
   */
  @Unpromised
  default void addFor(Class<?> ability, String name, Class<?> implementation, String summary) {}

  /** Further facts about one registered class. */
  interface Entry {
    /** Makes this the implementation that a case gets when it names none. */
    void asDefault();

    /** Makes this the default of a case whose equation has an ability, such as a weak form. */
    void asDefaultFor(Class<?> ability);

    /** Lets the name stand for another class in a case whose equation has an ability. */
    Entry orFor(Class<?> ability, Class<?> implementation, String summary);

    /** Makes this the implementation for a {@code file} with the extension, such as "msh". */
    void forFiles(String extension);
  }
}
