package org.bernfem.meshes.internal.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.meshes.internal.files.NodeNumbers;

/**
 * Reads the records that all versions of Gmsh's format share, and passes them to the builder.
 * Elements wait for the file's end, when it is known which dimension is that of the cells.
 */
final class MshContent {
  /** A periodic link's map is a matrix of four rows. */
  static final int AFFINE_ENTRIES = 16;

  /** Reads a node's number, whose width depends on the version. */
  interface TagReader {
    long read(String what) throws IOException;
  }

  private record GroupKey(int dimension, int number) {}

  /** The elements of one dimension. */
  private static final class ElementList {
    final List<MshElementType> types = new ArrayList<>();
    final List<List<Integer>> groups = new ArrayList<>();
    final LongStream.Builder labels = LongStream.builder();
    final IntStream.Builder nodes = IntStream.builder();
  }

  private final MshInput input;
  private final MeshBuilder mesh;
  private final MshLinks links = new MshLinks();
  private final NodeNumbers nodeNumbers = new NodeNumbers();
  private final Map<Integer, MshElementType> types = new HashMap<>();
  private final Map<GroupKey, Mesh.Group> groups = new HashMap<>();
  private final List<ElementList> elements = Stream.generate(ElementList::new).limit(4).toList();

  MshContent(MshInput input, MeshBuilder mesh) {
    this.input = input;
    this.mesh = mesh;
  }

  void warn(String doubt) {
    mesh.warn(doubt);
  }

  void nameGroup(int dimension, int number, String name) {
    if (!name.isBlank()) {
      groups.put(new GroupKey(dimension, number), new Mesh.Group(number, name));
    }
  }

  /** Reads the coordinates of the node with a number. */
  void readNode(long node) throws IOException {
    double[] position = new double[3];
    for (int axis = 0; axis < position.length; axis++) {
      position[axis] = input.real("a node's coordinate");
      if (!Double.isFinite(position[axis])) {
        throw input.fault("node " + node + " has the coordinate " + position[axis]);
      }
    }
    if (!nodeNumbers.put(node, mesh.addNode(position))) {
      throw input.fault("node " + node + " is listed twice");
    }
  }

  void placeNode(long node, MshLinks.Entity entity) {
    links.addInnerNode(entity, nodeNumbers.get(node));
  }

  void endNode(long node) throws IOException {
    if (!input.recordEnds()) {
      throw input.fault("node " + node + " has too many or too few coordinates");
    }
  }

  MshElementType readType() throws IOException {
    return types.computeIfAbsent(input.integer("an element type"), this::requireType);
  }

  private MshElementType requireType(int number) {
    String refusal =
        "element type %s is not supported; points, lines, triangles, quadrangles, tetrahedra, hexahedra, prisms and pyramids of order 1 and up are";
    return MshElementType.of(number).orElseThrow(() -> input.fault(refusal.formatted(number)));
  }

  /** Reads the nodes of an element. */
  void readElement(
      long label, MshElementType type, int entity, List<Integer> inGroups, TagReader tags)
      throws IOException {
    ElementList list = elements.get(type.shape().dimension());
    for (int k = 0; k < type.nodeCount(); k++) {
      long tag = tags.read("an element's node");
      int node = nodeNumbers.get(tag);
      if (node == NodeNumbers.ABSENT) {
        throw input.fault(
            "element " + label + " refers to node " + tag + ", which is missing from $Nodes");
      }
      list.nodes.add(node);
      links.addElementNode(new MshLinks.Entity(type.shape().dimension(), entity), node);
    }
    if (!input.recordEnds()) {
      throw input.fault(
          "element %s does not have the %s nodes of its type of %s"
              .formatted(label, type.nodeCount(), type.shape()));
    }
    list.types.add(type);
    list.groups.add(inGroups);
    list.labels.add(label);
  }

  MshLinks.Header readLinkHeader() throws IOException {
    int dimension = input.integer("a periodic link's dimension");
    if (dimension < 0 || dimension > 3) {
      throw input.fault(
          "a periodic link has dimension " + dimension + ", which is not 0, 1, 2 or 3");
    }
    return new MshLinks.Header(
        new MshLinks.Entity(dimension, Math.abs(input.integer("a periodic link's entity"))),
        new MshLinks.Entity(dimension, Math.abs(input.integer("a periodic link's master entity"))));
  }

  /** Reads a link's map, and returns none unless it is whole. */
  double[] readMap(long entries) throws IOException {
    double[] map = new double[entries == AFFINE_ENTRIES ? AFFINE_ENTRIES : 0];
    String what = "an entry of the affine map";
    for (int k = 0; k < map.length; k++) {
      map[k] = input.real(what);
    }
    input.skipReals(entries - map.length, what);
    return map;
  }

  void readLink(MshLinks.Header header, double[] map, long pairs, TagReader tags)
      throws IOException {
    IntStream.Builder masters = IntStream.builder();
    IntStream.Builder images = IntStream.builder();
    for (long k = 0; k < pairs; k++) {
      int image = nodeNumbers.get(tags.read("a periodic node"));
      int master = nodeNumbers.get(tags.read("a periodic node's master"));
      // Gmsh also lists the links of entities that it leaves out for being in no group.
      if (image != NodeNumbers.ABSENT && master != NodeNumbers.ABSENT) {
        masters.add(master);
        images.add(image);
      }
    }
    links.add(header, map, masters.build().toArray(), images.build().toArray());
  }

  void finish() {
    int dimension = 3;
    while (dimension > 0 && elements.get(dimension).types.isEmpty()) {
      dimension--;
    }
    if (dimension == 0) {
      throw new InputException(
          input.name()
              + ": the file has no cells. It may be cut short; or else mesh the geometry"
              + " (gmsh -2 or -3), with its surfaces or volumes in a physical group");
    }
    addCells(elements.get(dimension));
    addFaces(dimension - 1);
    links.passTo(mesh, dimension);
    int ofCells = dimension;
    groups.entrySet().stream()
        .filter(named -> named.getKey().dimension() == ofCells)
        .forEach(named -> mesh.nameMaterial(named.getValue()));
  }

  private void addCells(ElementList cells) {
    PrimitiveIterator.OfInt nodes = cells.nodes.build().iterator();
    PrimitiveIterator.OfLong labels = cells.labels.build().iterator();
    for (int cell = 0; cell < cells.types.size(); cell++) {
      MshElementType type = cells.types.get(cell);
      List<Integer> own = cells.groups.get(cell);
      long label = labels.nextLong();
      int[] arranged = type.arrange(take(nodes, type));
      for (int material : own.isEmpty() ? List.of(0) : own) {
        mesh.addCell(label, type.shape(), material, arranged);
      }
    }
  }

  private void addFaces(int dimension) {
    ElementList faces = elements.get(dimension);
    if (faces.groups.stream().allMatch(List::isEmpty)
        && groups.keySet().stream().anyMatch(key -> key.dimension() == dimension)) {
      mesh.warn(
          input.name()
              + " names groups of faces, but no face is in one. Mesh.SaveAll drops the groups in format 2.2; format 4.1 keeps them.");
    }
    PrimitiveIterator.OfInt nodes = faces.nodes.build().iterator();
    for (int face = 0; face < faces.types.size(); face++) {
      MshElementType type = faces.types.get(face);
      int[] vertices = Arrays.copyOf(take(nodes, type), type.shape().vertexCount());
      for (int number : faces.groups.get(face)) {
        Mesh.Group group =
            groups.computeIfAbsent(
                new GroupKey(dimension, number),
                key -> new Mesh.Group(number, Integer.toString(number)));
        mesh.addFaceAnywhere(group, vertices);
      }
    }
  }

  private static int[] take(PrimitiveIterator.OfInt nodes, MshElementType type) {
    int[] own = new int[type.nodeCount()];
    Arrays.setAll(own, k -> nodes.nextInt());
    return own;
  }
}
