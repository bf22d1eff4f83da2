package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.bernfem.api.InputException;
import org.bernfem.meshes.internal.gmsh.MshLinks.Entity;

/** Versions 4.0 and 4.1 of Gmsh's format, in which elements get their groups from an entity. */
final class MshLayout4 implements MshLayout {

  private final MshInput input;
  private final MshContent content;
  private final boolean version40;
  private final Map<Entity, List<Integer>> groups = new HashMap<>();
  private final Map<Entity, List<Integer>> partitions = new HashMap<>();
  private final Set<Entity> entitiesWithElements = new HashSet<>();
  private long partitionCount;

  MshLayout4(MshInput input, MshContent content, boolean version40) {
    this.input = input;
    this.content = content;
    this.version40 = version40;
  }

  @Override
  public boolean readEntities(boolean partitioned) throws IOException {
    if (partitioned) {
      partitionCount = input.size("the number of partitions");
      for (long left = input.size("the number of ghost entities"); left > 0; left--) {
        input.integer("a ghost entity");
        input.integer("a ghost entity's partition");
      }
    }
    long[] counts = new long[4];
    for (int dimension = 0; dimension < counts.length; dimension++) {
      counts[dimension] = input.size("a number of entities");
    }
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (long left = counts[dimension]; left > 0; left--) {
        readEntity(dimension, partitioned);
      }
    }
    return true;
  }

  private void readEntity(int dimension, boolean partitioned) throws IOException {
    Entity entity = new Entity(dimension, input.integer("an entity's number"));
    int parentDimension = dimension;
    if (partitioned) {
      parentDimension = input.integer("the dimension of an entity's parent");
      input.integer("an entity's parent");
      partitions.put(entity, readList("partitions"));
    }
    input.skipReals(dimension == 0 && !version40 ? 3 : 6, "a coordinate of an entity");
    // A sign only gives the orientation. A cut between partitions carries its parent's groups.
    List<Integer> own = readList("groups").stream().map(Math::abs).distinct().toList();
    if (entitiesWithElements.contains(entity)
        && !own.equals(groups.getOrDefault(entity, List.of()))) {
      throw input.fault(
          "an entity must come before its $Elements, which take their groups from it");
    }
    groups.put(entity, parentDimension == dimension ? own : List.of());
    if (dimension > 0) {
      readList("bounding entities");
    }
  }

  private List<Integer> readList(String what) throws IOException {
    List<Integer> list = new ArrayList<>();
    for (long left = input.size("an entity's number of " + what); left > 0; left--) {
      list.add(input.integer("one of an entity's " + what));
    }
    return list;
  }

  @Override
  public void readNodes(boolean parametricSection) throws IOException {
    for (long left = readSectionHeader("nodes"); left > 0; left--) {
      Entity entity = readBlockEntity();
      int dimension = entity.dimension();
      int parameters = input.integer("0 or 1, for nodes with parameters") == 0 ? 0 : dimension;
      long count = input.size("a block's number of nodes");
      if (version40) {
        for (long k = 0; k < count; k++) {
          readNode(tag("a node's number"), entity, parameters);
        }
      } else {
        LongStream.Builder tags = LongStream.builder();
        for (long k = 0; k < count; k++) {
          tags.add(tag("a node's number"));
        }
        for (long node : tags.build().toArray()) {
          readNode(node, entity, parameters);
        }
      }
    }
  }

  private void readNode(long node, Entity entity, int parameters) throws IOException {
    content.readNode(node);
    content.placeNode(node, entity);
    input.skipReals(parameters, "a node's parameter");
    content.endNode(node);
  }

  @Override
  public void readElements() throws IOException {

    for (long blocks = readSectionHeader("elements"); blocks > 0; blocks--) {
      Entity entity = readBlockEntity();
      entitiesWithElements.add(entity);
      List<Integer> own = groups.getOrDefault(entity, List.of());
      MshElementType type = content.readType();
      for (long left = input.size("a block's number of elements"); left > 0; left--) {
        content.readElement(tag("an element's number"), type, entity.tag(), own, this::tag);
      }
    }
  }

  /** Returns the number of blocks. Each has its own count, so the totals are not needed. */
  private long readSectionHeader(String items) throws IOException {
    long blocks = input.size("the number of blocks of " + items);
    input.size("the number of " + items);
    if (!version40) {
      input.wide("the lowest number of the " + items);
      input.wide("the highest number of the " + items);
    }
    return blocks;
  }

  private Entity readBlockEntity() throws IOException {
    int first = input.integer("a block's entity");
    int second = input.integer("a block's entity");
    return version40 ? new Entity(second, first) : new Entity(first, second);
  }

  @Override
  public void readPeriodic() throws IOException {
    for (long left = tag("the number of periodic links"); left > 0; left--) {
      readLink(content.readLinkHeader());
    }
  }

  /** The link's number of nodes comes after its optional map. */
  private void readLink(MshLinks.Header header) throws IOException {
    String count = "a link's number of nodes";
    long entries;
    if (!version40) {
      entries = input.size("the number of entries of the affine map");
    } else if (input.isBinaryFile()) {
      long countOrFlag = input.wide(count);
      if (countOrFlag >= 0) {
        content.readLink(header, new double[0], countOrFlag, this::tag);
        return;
      }
      entries = MshContent.AFFINE_ENTRIES;
    } else {
      entries = input.skipWord("Affine") ? MshContent.AFFINE_ENTRIES : 0;
    }
    content.readLink(header, content.readMap(entries), input.size(count), this::tag);
  }

  /** One piece of a mesh would pass for the whole, and its cuts for boundary. */
  @Override
  public void finish() {
    int dimension = entitiesWithElements.stream().mapToInt(Entity::dimension).max().orElse(0);
    Set<Integer> present =
        entitiesWithElements.stream()
            .filter(entity -> entity.dimension() == dimension)
            .flatMap(entity -> partitions.getOrDefault(entity, List.of()).stream())
            .collect(Collectors.toSet());
    if (partitionCount > 1 && present.size() == 1) {
      throw new InputException(
          "%s: the file holds only partition %s of %s. Save the mesh as one file, without -part_split; a run shares it among its ranks by itself"
              .formatted(input.name(), present.iterator().next(), partitionCount));
    }
  }

  private long tag(String what) throws IOException {
    return version40 ? input.integer(what) : input.size(what);
  }
}
