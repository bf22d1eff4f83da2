package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bernfem.api.InputException;

/** Version 2 of Gmsh's format, in which each element carries one group's number. */
final class MshLayout2 implements MshLayout {
  private final MshInput input;
  private final MshContent content;
  private final Map<Integer, List<Integer>> singleGroups = new HashMap<>();

  /** By dimension, the partitions that own an element. */
  private final List<Set<Integer>> owners =
      Stream.<Set<Integer>>generate(TreeSet::new).limit(4).toList();

  private final Set<Integer> mentioned = new TreeSet<>();

  MshLayout2(MshInput input, MshContent content) {
    this.input = input;
    this.content = content;
  }

  /** Gmsh writes them under Mesh.SaveTopology. */
  @Override
  public boolean readEntities(boolean partitioned) {
    return false;
  }

  @Override
  public void readNodes(boolean parametricSection) throws IOException {
    for (long left = input.countLine("the number of nodes"); left > 0; left--) {
      long node = tag("a node's number");
      content.readNode(node);
      if (parametricSection) {
        int dimension = input.integer("the dimension of a node's entity");
        input.integer("a node's entity");
        input.skipReals(dimension < 3 ? dimension : 0, "a node's parameter");
      }
      content.endNode(node);
    }
  }

  @Override
  public void readElements() throws IOException {
    long left = input.countLine("the number of elements");
    while (left > 0) {
      left -= input.isBinaryFile() ? readBinaryBlock() : readTextLine();
    }
  }

  private int readTextLine() throws IOException {
    long label = tag("an element's number");
    MshElementType type = content.readType();
    readElement(label, type, input.integer("an element's number of tags"));
    return 1;
  }

  private int readBinaryBlock() throws IOException {
    MshElementType type = content.readType();
    int count = input.integer("a block's number of elements");
    if (count < 0) {
      throw input.fault("a block has " + count + " elements");
    }
    int tagCount = input.integer("an element's number of tags");
    for (int k = 0; k < count; k++) {
      readElement(tag("an element's number"), type, tagCount);
    }
    return count;
  }

  private void readElement(long label, MshElementType type, int tagCount) throws IOException {
    int group = tagCount > 0 ? Math.abs(input.integer("an element's group")) : 0;
    int entity = tagCount > 1 ? input.integer("an element's entity") : 0;
    for (int k = 2; k < tagCount; k++) {
      int tag = input.integer("an element's tag");
      // After the entity come the number of partitions, the owner, and the negatives of others.
      if (k == 3) {
        owners.get(type.shape().dimension()).add(tag);
      }
      if (k >= 3) {
        mentioned.add(Math.abs(tag));
      }
    }
    List<Integer> groups = group == 0 ? List.of() : singleGroups.computeIfAbsent(group, List::of);
    content.readElement(label, type, entity, groups, this::tag);
  }

  @Override
  public void readPeriodic() throws IOException {
    input.setPacked(false);
    for (long left = input.size("the number of periodic links"); left > 0; left--) {
      MshLinks.Header header = content.readLinkHeader();
      double[] map = content.readMap(input.skipWord("Affine") ? MshContent.AFFINE_ENTRIES : 0);
      content.readLink(header, map, input.size("a link's number of nodes"), input::wide);
    }
  }

  /**
   * The format does not count the partitions, but Gmsh tags no element of a mesh that has only one.
   */
  @Override
  public void finish() {
    Set<Integer> present =
        owners.stream()
            .filter(own -> !own.isEmpty())
            .reduce((lower, higher) -> higher)
            .orElse(Set.of());
    if (present.size() != 1) {
      return;
    }
    String advice =
        "Save the mesh as one file, without -part_split; a run shares it among its ranks by itself";
    int own = present.iterator().next();
    if (mentioned.stream().anyMatch(partition -> partition > 1)) {
      throw new InputException(
          "%s: the file holds only partition %s. %s".formatted(input.name(), own, advice));
    }
    content.warn(
        "%s: all cells are in partition %s, so the file may be one piece of a mesh, whose cuts would count as boundary. %s"
            .formatted(input.name(), own, advice));
  }

  private long tag(String what) throws IOException {
    return input.isBinaryFile() ? input.integer(what) : input.wide(what);
  }
}
