package org.bernfem.api.kernel;

/**
 * Memory that a {@link Program} reads and writes, counted in slots. A slot holds one number for
 * each lane, side by side; in a {@link Kind#PARAMETERS} buffer it holds one number for all lanes.
 *
 * @param index its position among the program's buffers
 */
public record Buffer(int index, Kind kind) {
  /** Who owns the memory. */
  public enum Kind {
    /** Part of the caller's array, given by {@link Frame#bind}. */
    ARGUMENT,
    /** The caller's numbers that all lanes share, such as the time; read only. */
    PARAMETERS,
    /** The frame's own. It keeps its contents from one routine to the next. */
    SCRATCH
  }
}
