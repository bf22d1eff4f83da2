package org.bernfem.core.internal.mesh.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bernfem.api.mesh.Mesh;

/** Numbers the sets of groups that boundary faces are in, so that a face needs one int. */
final class GroupSets {
  /** The number of the empty set. */
  static final int NONE = 0;

  private final List<List<Mesh.Group>> sets = new ArrayList<>(List.of(List.of()));
  private final Map<List<Mesh.Group>, Integer> numbers = new HashMap<>();

  /** A set's groups, by ascending number. */
  List<Mesh.Group> get(int set) {
    return sets.get(set);
  }

  /** The number of the set that has a group besides those of another. */
  int with(int set, Mesh.Group group) {
    List<Mesh.Group> groups =
        Stream.concat(get(set).stream(), Stream.of(group))
            .distinct()
            .sorted(Comparator.comparingInt(Mesh.Group::number))
            .toList();
    return numbers.computeIfAbsent(
        groups,
        absent -> {
          sets.add(groups);
          return sets.size() - 1;
        });
  }
}
