package org.bernfem.core.internal.mesh.source;

import java.util.List;
import java.util.Map;
import org.bernfem.api.mesh.Mesh;

/**
 * The groups of a mesh's cells. A kernel knows one number of a cell, so where all its groups count,
 * each set of several gets a number of its own, which is negative.
 *
 * @param groups all that hold a cell
 * @param several by their labels, the groups of the cells that are in more than one
 * @param sets those that have a number, from -1 down
 */
public record Materials(
    List<Mesh.Group> groups, Map<Long, List<Integer>> several, List<List<Integer>> sets) {
  /** The same, with a number for each set. */
  public Materials bySets() {
    return new Materials(groups, several, several.values().stream().distinct().toList());
  }

  /** The number of a cell, given that of its first group. */
  public int number(long label, int first) {
    List<Integer> own = sets.isEmpty() ? null : several.get(label);
    return own == null ? first : -1 - sets.indexOf(own);
  }
}
