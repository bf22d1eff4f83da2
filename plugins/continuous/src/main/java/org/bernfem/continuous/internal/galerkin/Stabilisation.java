package org.bernfem.continuous.internal.galerkin;

/** Dissipation that the continuous Galerkin scheme lacks. */
public interface Stabilisation {
  /** The plain Galerkin scheme. */
  Stabilisation NONE = () -> {};

  /**
   * Writes the {@link ContinuousTarget#loads}, once the cells' own rates are known. It is
   * collective.
   */
  void load();
}
