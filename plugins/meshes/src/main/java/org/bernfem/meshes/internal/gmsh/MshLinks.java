package org.bernfem.meshes.internal.gmsh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.MeshBuilder;

/** A Gmsh file's periodic links, and the nodes of the entities that they join. */
final class MshLinks {
  /** A point, curve, surface or volume of the geometry. */
  record Entity(int dimension, int tag) {}

  /** What stands before a link's pairs of nodes. */
  record Header(Entity image, Entity master) {}

  @SuppressWarnings("ArrayRecordComponent") // Links are never compared.
  private record Link(Header header, double[] map, int[] masters, int[] images) {}

  private final List<Link> links = new ArrayList<>();

  /** The nodes that format 4 lists under an entity, which leaves out those of its rim. */
  private final Map<Entity, IntStream.Builder> innerNodes = new HashMap<>();

  private final Map<Entity, IntStream.Builder> elementNodes = new HashMap<>();

  void addInnerNode(Entity entity, int node) {
    add(innerNodes, entity, node);
  }

  void addElementNode(Entity entity, int node) {
    add(elementNodes, entity, node);
  }

  private static void add(Map<Entity, IntStream.Builder> nodes, Entity entity, int node) {
    if (entity.dimension() < 3) {
      nodes.computeIfAbsent(entity, absent -> IntStream.builder()).add(node);
    }
  }

  void add(Header header, double[] map, int[] masters, int[] images) {
    links.add(new Link(header, map, masters, images));
  }

  /** A link of the cells' own dimension only copies a mesh. */
  void passTo(MeshBuilder mesh, int cellDimension) {
    links.stream()
        .filter(link -> link.header().master().dimension() < cellDimension)
        .sorted(Comparator.comparingInt(link -> link.header().master().dimension()))
        .forEach(link -> mesh.addPeriodicLink(link.masters(), link.images()));
    List<Link> ofFaces =
        links.stream()
            .filter(link -> link.header().master().dimension() == cellDimension - 1)
            .filter(
                link ->
                    link.masters().length > 0
                        || (isKnown(link.header().master()) && isKnown(link.header().image())))
            .toList();
    // A partitioned file numbers its entities anew, and then the pairs alone tell the faces.
    if (!ofFaces.stream().allMatch(link -> isKnown(link.header().master()))) {
      return;
    }
    Map<Entity, int[]> inner = new HashMap<>();
    Map<Entity, int[]> ofElements = new HashMap<>();
    for (Link link : ofFaces) {
      Entity master = link.header().master();
      int[] rim = ofElements.computeIfAbsent(master, absent -> built(elementNodes, master));
      mesh.addPeriodicSide(
          inner.computeIfAbsent(master, absent -> built(innerNodes, master)),
          rim.length > 0 ? rim : link.masters(),
          link.map());
    }
  }

  private boolean isKnown(Entity entity) {
    return innerNodes.containsKey(entity) || elementNodes.containsKey(entity);
  }

  private static int[] built(Map<Entity, IntStream.Builder> nodes, Entity entity) {
    return nodes.getOrDefault(entity, IntStream.builder()).build().toArray();
  }
}
