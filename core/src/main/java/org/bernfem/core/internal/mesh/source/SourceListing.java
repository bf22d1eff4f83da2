package org.bernfem.core.internal.mesh.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bernfem.api.Warnings;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.Bulge;
import org.bernfem.core.internal.mesh.periodic.PeriodicLinks;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.FaceTags;
import org.bernfem.core.internal.mesh.topology.MeshFault;
import org.bernfem.core.internal.mesh.topology.VertexSetIndex;
import org.bernfem.core.internal.words.Words;

/** Records what a source lists, and makes {@link Cells} of it. */
public final class SourceListing implements MeshBuilder {
  private final Map<Shape, int[]> nodeCountsByOrder = new EnumMap<>(Shape.class);
  private DoubleStream.Builder coordinates = DoubleStream.builder();
  private int nodeCount;
  private final List<Shape> shapes = new ArrayList<>();
  private IntStream.Builder orders = IntStream.builder();
  private IntStream.Builder cellNodes = IntStream.builder();
  private IntStream.Builder materials = IntStream.builder();
  private LongStream.Builder labels = LongStream.builder();
  private final FaceTags<Mesh.Group> groups = new FaceTags<>();
  private final List<PeriodicLinks.Link> links = new ArrayList<>();
  private final Map<String, double[]> nodeValues = new HashMap<>();

  private final FaceTags<Mesh.Group> facesAnywhere = new FaceTags<>();
  private final List<PeriodicLinks.Side> sides = new ArrayList<>();
  private final Map<Integer, String> materialNames = new HashMap<>();
  private final Set<Integer> materialNumbers = new TreeSet<>();
  private final Map<Long, List<Integer>> severalMaterials = new TreeMap<>();
  private final Warnings warnings;

  public SourceListing(Warnings warnings) {
    this.warnings = warnings;
  }

  @Override
  public void warn(String doubt) {
    warnings.add(doubt);
  }

  @Override
  public void nameMaterial(Mesh.Group group) {
    materialNames.put(group.number(), group.name());
  }

  @Override
  public void addFaceAnywhere(Mesh.Group group, int... vertices) {
    addFace(group, vertices);
    facesAnywhere.add(group, vertices);
  }

  @Override
  public void addPeriodicSide(int[] inner, int[] rim, double[] map) {
    sides.add(new PeriodicLinks.Side(inner.clone(), rim.clone(), map.clone()));
  }

  public FaceTags<Mesh.Group> facesAnywhere() {
    return facesAnywhere;
  }

  public List<PeriodicLinks.Side> sides() {
    return sides;
  }

  /** The groups of the {@link #cells}, once those are made. */
  public Materials materials() {
    return new Materials(
        materialNumbers.stream()
            .map(
                number ->
                    new Mesh.Group(number, materialNames.getOrDefault(number, number.toString())))
            .toList(),
        severalMaterials,
        List.of());
  }

  @Override
  public void expectCells(double count) {
    MeshSize.check(count);
  }

  @Override
  public int addNode(double... position) {
    for (int axis = 0; axis < 3; axis++) {
      double coordinate = axis < position.length ? position[axis] : 0;
      if (!Double.isFinite(coordinate)) {
        throw new MeshFault("a node is at " + Words.point(position) + ", which is not finite");
      }
      coordinates.add(coordinate);
    }
    return nodeCount++;
  }

  @Override
  public void addCell(long label, Shape shape, int material, int... nodes) {
    if (shape == Shape.POINT || (!shapes.isEmpty() && shape.dimension() != dimension())) {
      throw new MeshFault(
          "cell " + label + " is a " + shape + ", but all cells need one dimension, of 1 to 3");
    }
    int order = 1 + Arrays.binarySearch(nodeCounts(shape), nodes.length);
    if (order < 1) {
      throw new MeshFault(
          "cell %s has %s nodes, but a %s has one of %s"
              .formatted(label, nodes.length, shape, Arrays.toString(nodeCounts(shape))));
    }
    for (int k = 0; k < nodes.length; k++) {
      boolean omitted =
          nodes[k] == NO_NODE && BezierNet.of(shape, order).facesAt(k) < shape.dimension() - 1;
      if (!omitted && !isNode(nodes[k])) {
        throw new MeshFault("cell " + label + " refers to a node that does not exist");
      }
      cellNodes.add(nodes[k]);
    }
    shapes.add(shape);
    orders.add(order);
    labels.add(label);
    materials.add(material);
  }

  private int[] nodeCounts(Shape shape) {
    return nodeCountsByOrder.computeIfAbsent(
        shape,
        key -> IntStream.rangeClosed(1, MAX_ORDER).map(order -> key.nodes(order).length).toArray());
  }

  private boolean isNode(int node) {
    return node >= 0 && node < nodeCount;
  }

  @Override
  public void addFace(Mesh.Group group, int... vertices) {
    groups.add(group, vertices);
  }

  @Override
  public void addPeriodicLink(int[] nodes, int[] images) {
    if (nodes.length != images.length
        || !IntStream.concat(Arrays.stream(nodes), Arrays.stream(images)).allMatch(this::isNode)) {
      throw new MeshFault("a periodic link does not pair nodes that exist");
    }
    if (nodes.length > 0) {
      links.add(new PeriodicLinks.Link(nodes.clone(), images.clone()));
    }
  }

  @Override
  public void addNodeValues(String name, double[] values) {
    nodeValues.put(name, values.clone());
  }

  public Map<String, double[]> nodeValues() {
    return nodeValues;
  }

  public FaceTags<Mesh.Group> groups() {
    return groups;
  }

  public List<PeriodicLinks.Link> links() {
    return links;
  }

  private int dimension() {
    return shapes.get(0).dimension();
  }

  /** Hands over the cells, and forgets them to free their memory. */
  public Cells cells() {
    if (shapes.isEmpty()) {
      throw new MeshFault("the mesh has no cells");
    }
    int[] nodes = cellNodes.build().toArray();
    int[] cellOrders = orders.build().toArray();
    int[] cellMaterials = materials.build().toArray();
    long[] cellLabels = labels.build().toArray();
    int[] starts = new int[shapes.size() + 1];
    for (int cell = 0; cell < shapes.size(); cell++) {
      starts[cell + 1] = starts[cell] + nodeCounts(shapes.get(cell))[cellOrders[cell] - 1];
    }
    IntFunction<int[]> nodesOf = cell -> Arrays.copyOfRange(nodes, starts[cell], starts[cell + 1]);
    double[] inSpace = coordinates.build().toArray();
    Flatness.require(dimension(), inSpace, nodes, place -> cellLabels[cellAt(starts, place)]);
    double[] positions = Flatness.flatten(dimension(), inSpace);
    coordinates = DoubleStream.builder();
    cellNodes = IntStream.builder();
    orders = IntStream.builder();
    materials = IntStream.builder();
    labels = LongStream.builder();

    CurvedNodes curved = new CurvedNodes(dimension(), positions);
    BitSet straight = new BitSet();
    for (int cell = 0; cell < shapes.size(); cell++) {
      straight.set(
          cell, curved.straighten(shapes.get(cell), cellOrders[cell], nodesOf.apply(cell)));
    }
    Arrays.stream(cellMaterials).filter(number -> number != 0).forEach(materialNumbers::add);
    BitSet repeats = repeats(cellMaterials, cellLabels, nodesOf);
    Cells.Builder cells = new Cells.Builder();
    for (int cell = 0; cell < shapes.size(); cell++) {
      if (!repeats.get(cell)) {
        Shape shape = shapes.get(cell);
        int[] own = nodesOf.apply(cell);
        Bulge bulge = straight.get(cell) ? null : curved.bulge(shape, cellOrders[cell], own);
        int[] vertices = curved.vertices(shape, cellOrders[cell], own);
        cells.add(cellLabels[cell], shape, cellMaterials[cell], vertices, bulge);
      }
    }
    return cells.build(dimension(), positions);
  }

  /** The cells that only list an earlier one under another material. */
  private BitSet repeats(int[] materials, long[] cellLabels, IntFunction<int[]> nodesOf) {
    BitSet repeats = new BitSet();
    if (Arrays.stream(materials).anyMatch(material -> material != materials[0])) {
      new VertexSetIndex(IntStream.range(0, materials.length), nodesOf)
          .forEachPair(
              (first, second) -> {
                if (materials[first] != materials[second]) {
                  repeats.set(second);
                  if (!repeats.get(first)) {
                    severalMaterials
                        .computeIfAbsent(
                            cellLabels[first], absent -> new ArrayList<>(List.of(materials[first])))
                        .add(materials[second]);
                  }
                }
              });
    }
    return repeats;
  }

  private static int cellAt(int[] starts, int place) {
    int found = Arrays.binarySearch(starts, place);
    return found >= 0 ? found : -found - 2;
  }
}
