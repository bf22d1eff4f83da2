package org.bernfem.api.kernel;

/**
 * A copy in which each lane has a source of its own. It follows a table that the caller gives with
 * each run, with a row for each entry to write: first each lane's source, then the target. These
 * are distances in the array, from the given slots of the two buffers.
 *
 * @param index its position among the program's gathers
 * @param entries how many the targets span
 * @param width the consecutive slots of an entry
 */
public record Gather(
    int index, Buffer from, int fromSlot, Buffer into, int intoSlot, int entries, int width) {}
