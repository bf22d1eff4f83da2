package org.bernfem.api.kernel;

import org.bernfem.api.Unpromised;

/**
 * A copy in which each lane has a source of its own. It follows a {@link KernelCompiler#table
 * table} that the caller gives with each run. The source's array needs a {@link Frame#MARGIN} at
 * either end.
 *
 * @param index its position among the program's gathers
 * @param entries how many it writes
 * @param width the consecutive slots of an entry
 */
@Unpromised
public record Gather(
    int index, Buffer from, int fromSlot, Buffer into, int intoSlot, int entries, int width) {
  /** In place of the source of a lane whose entry may hold anything afterwards. */
  public static final int ANY = Integer.MIN_VALUE;
}
