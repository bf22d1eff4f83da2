package org.bernfem.meshes.internal.adcirc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.NodeValues;
import org.bernfem.api.mesh.Shape;
import org.bernfem.meshes.internal.files.NodeNumbers;

/** Reads a fort.14 file. Boundary segments are numbered from 1, the open ones first. */
final class AdcircReader {

  private static final String LAND = "land";

  /** The types of land boundary that close around an island. */
  private static final Set<Long> ISLANDS = Set.of(1L, 11L, 21L);

  /** Those that list a node on either side of a barrier in each line. */
  private static final Set<Long> BARRIERS = Set.of(4L, 5L, 24L, 25L, 64L);

  /** It lists a node and its image on the other side in each line. */
  private static final long PERIODIC = 94;

  private static final double SAME_OFFSET = 1e-4;

  private static final Set<Long> SOLID = Set.of(0L, 1L, 10L, 11L, 20L, 21L);

  private final FortranRecords input;
  private final MeshBuilder mesh;
  private final NodeNumbers nodes = new NodeNumbers();
  private final Map<Integer, Long> permeableTypes = new TreeMap<>();
  private final List<double[]> positions = new ArrayList<>();
  private final Set<Set<Integer>> listedEdges = new HashSet<>();

  /** The edges that close an open ring or a weir's end, which count unless a segment lists them. */
  private final Map<Set<Integer>, Mesh.Group> closingEdges = new LinkedHashMap<>();

  private final List<Double> heights = new ArrayList<>();
  private final Optional<Weirs> weirs;
  private int segments;

  AdcircReader(FortranRecords input, MeshBuilder mesh, boolean fillsWeirs) {
    weirs = fillsWeirs ? Optional.of(new Weirs(mesh, positions, heights)) : Optional.empty();
    this.input = input;
    this.mesh = mesh;
  }

  void read() throws IOException {
    // The first line is a title, and may be blank.
    input.nextLine();
    long cellCount = count(input.start("the number of elements"), "elements");
    long nodeCount = count(input.whole("the number of nodes"), "nodes");
    mesh.expectCells((double) cellCount);
    readNodes(nodeCount);
    for (long cell = 0; cell < cellCount; cell++) {
      readCell();
    }
    if (input.nextRecord()) {
      readSegments("open", input.whole("the number of open boundaries"));
      readSegments(LAND, input.start("the number of land boundaries"));
    }
    mesh.addNodeValues(NodeValues.BOTTOM, heights.stream().mapToDouble(own -> own).toArray());
    closingEdges.keySet().removeAll(listedEdges);
    closingEdges.forEach(
        (edge, group) ->
            mesh.addFace(group, edge.stream().mapToInt(node -> node).sorted().toArray()));
    if (!permeableTypes.isEmpty()) {
      mesh.warn(
          "The boundaries %s have the ADCIRC types %s, which can let water pass. Each takes the condition that the case gives its number, such as 'river', and otherwise that of 'land'%s"
              .formatted(
                  permeableTypes.keySet(),
                  permeableTypes.values(),
                  weirs.isEmpty() && permeableTypes.values().stream().anyMatch(BARRIERS::contains)
                      ? ". With mesh.weirs = true, water flows over the internal barriers"
                      : ""));
    }
  }

  private long count(long count, String what) {
    if (count < 0) {
      throw input.fault("the number of " + what + " is " + count + ", which is negative");
    }
    return count;
  }

  private void readNodes(long count) throws IOException {

    DoubleSummaryStatistics east = new DoubleSummaryStatistics();
    DoubleSummaryStatistics north = new DoubleSummaryStatistics();
    for (long node = 0; node < count; node++) {
      long number = input.start("a node's number");
      double x = input.real("a node's x");
      double y = input.real("a node's y");
      positions.add(new double[] {x, y});
      east.accept(x);
      north.accept(y);
      if (!nodes.put(number, mesh.addNode(x, y))) {
        throw input.fault("node " + number + " is listed twice; check the counts at the top");
      }
      heights.add(0.0 - input.real("a node's depth"));
    }
    if (!mesh.takesDegrees()
        && looksLikeDegrees(east, north, -heights.stream().min(Double::compare).orElse(0.0))) {
      mesh.warn(
          "The mesh is deeper than it is wide, so its coordinates may be longitudes and latitudes. They are taken as lengths: set mesh.projection = \"auto\" to project them");
    }
  }

  /** The file does not say, but shallow water is never deeper than it is wide. */
  private static boolean looksLikeDegrees(
      DoubleSummaryStatistics east, DoubleSummaryStatistics north, double depth) {
    boolean fitsGlobe =
        east.getMin() >= -180
            && east.getMax() <= 360
            && north.getMin() >= -90
            && north.getMax() <= 90;
    return fitsGlobe
        && depth > Math.max(east.getMax() - east.getMin(), north.getMax() - north.getMin());
  }

  private void readCell() throws IOException {
    long label = input.start("an element's number");
    long corners = input.whole("an element's count of nodes");
    if (corners != 3 && corners != 4) {
      throw input.fault("element " + label + " has " + corners + " nodes; accepted are 3 and 4");
    }
    int[] around = new int[(int) corners];
    String owner = "element " + label;
    Arrays.setAll(around, k -> node(input.whole("a node of " + owner), owner));
    weirs.ifPresent(own -> own.note(label, around));
    if (corners == 3) {
      mesh.addCell(label, Shape.TRIANGLE, 0, around);
    } else {
      mesh.addCell(label, Shape.QUADRILATERAL, 0, around[0], around[1], around[3], around[2]);
    }
  }

  /** Programs count the total of a barrier's nodes in different ways, so it is not checked. */
  private void readSegments(String name, long count) throws IOException {
    if (count(count, name + " boundaries") == 0 && name.equals(LAND)) {
      return;
    }
    input.start("the total number of " + name + " boundary nodes");
    for (long segment = 0; segment < count; segment++) {
      readSegment(new Mesh.Group(++segments, name));
    }
  }

  private void readSegment(Mesh.Group group) throws IOException {
    long length = count(input.start("the number of nodes of boundary " + segments), "nodes");
    long type = group.name().equals(LAND) ? input.optionalWhole().orElse(0) : 0;
    if (!SOLID.contains(type) && type != PERIODIC) {
      permeableTypes.put(segments, type);
    }
    String owner = "boundary " + segments;
    IntStream.Builder frontNodes = IntStream.builder();
    IntStream.Builder backNodes = IntStream.builder();
    DoubleStream.Builder crests = DoubleStream.builder();
    boolean isWeir = weirs.isPresent() && BARRIERS.contains(type);
    for (long k = 0; k < length; k++) {
      frontNodes.add(node(input.start("a node of " + owner), owner));
      if (BARRIERS.contains(type) || type == PERIODIC) {
        backNodes.add(node(input.whole("the paired node of " + owner), owner));
      }
      if (isWeir) {
        crests.add(input.real("the height of " + owner));
      }
      if (!SOLID.contains(type)) {
        input.skipRest();
      }
    }
    int[] front = frontNodes.build().toArray();
    int[] back = backNodes.build().toArray();
    if (type == PERIODIC) {
      addPeriodicSides(group, front, back);
      return;
    }
    if (isWeir && weirs.orElseThrow().fill(group, front, back, crests.build().toArray())) {
      permeableTypes.remove(segments);
      return;
    }
    addFaces(group, front, ISLANDS.contains(type));
    addFaces(group, back, /* isClosed= */ false);
    int last = front.length - 1;
    if (back.length > 0) {
      close(group, front[0], back[0]);
      close(group, front[last], back[last]);
    } else if (last > 1 && !group.name().equals(LAND)) {
      close(group, front[last], front[0]);
    }
  }

  private void close(Mesh.Group group, int first, int second) {
    if (first != second) {
      closingEdges.putIfAbsent(Set.of(first, second), group);
    }
  }

  /**
   * One segment lists the pairs of all directions. Those with one offset are a side, unless the
   * sides are turned.
   */
  private void addPeriodicSides(Mesh.Group group, int[] front, int[] back) {
    List<List<Integer>> sides = new ArrayList<>();
    for (int pair = 0; pair < front.length; pair++) {
      double[] offset = offset(front[pair], back[pair]);
      Optional<List<Integer>> known =
          sides.stream()
              .filter(side -> areAlike(offset, offset(front[side.get(0)], back[side.get(0)])))
              .findFirst();
      known.orElseGet(() -> addedTo(sides)).add(pair);
    }
    boolean areShifted = sides.stream().anyMatch(side -> side.size() > 1);
    for (List<Integer> side :
        areShifted ? sides : List.of(IntStream.range(0, front.length).boxed().toList())) {
      int[] own = side.stream().mapToInt(pair -> front[pair]).toArray();
      int[] images = side.stream().mapToInt(pair -> back[pair]).toArray();
      addFaces(group, own, /* isClosed= */ false);
      addFaces(group, images, /* isClosed= */ false);
      mesh.addPeriodicLink(own, images);
    }
  }

  private static List<Integer> addedTo(List<List<Integer>> sides) {
    sides.add(new ArrayList<>());
    return sides.get(sides.size() - 1);
  }

  private double[] offset(int from, int to) {
    return new double[] {
      positions.get(to)[0] - positions.get(from)[0], positions.get(to)[1] - positions.get(from)[1]
    };
  }

  private static boolean areAlike(double[] first, double[] second) {
    return Math.hypot(first[0] - second[0], first[1] - second[1])
        <= SAME_OFFSET * Math.hypot(first[0], first[1]);
  }

  private void addFaces(Mesh.Group group, int[] chain, boolean isClosed) {
    for (int k = isClosed ? 0 : 1; k < chain.length; k++) {
      int previous = chain[Math.floorMod(k - 1, chain.length)];
      if (previous != chain[k]) {
        mesh.addFace(group, previous, chain[k]);
        listedEdges.add(Set.of(previous, chain[k]));
      }
    }
  }

  private int node(long number, String owner) {
    int node = nodes.get(number);
    if (node == NodeNumbers.ABSENT) {
      throw input.fault(owner + " refers to node " + number + ", which is missing");
    }
    return node;
  }
}
