package org.bernfem.meshes.internal.adcirc;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.NodeValues;
import org.bernfem.api.mesh.Shape;
import org.bernfem.meshes.internal.files.NodeNumbers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a fort.14 file. Boundary segments are numbered from 1, the open ones first. */
final class AdcircReader {
  private static final Logger LOG = LoggerFactory.getLogger(AdcircReader.class);

  private static final String LAND = "land";

  /** The types of land boundary that close around an island. */
  private static final Set<Long> ISLANDS = Set.of(1L, 11L, 21L);

  /** Those that list a node on either side of a barrier in each line. */
  private static final Set<Long> BARRIERS = Set.of(4L, 5L, 24L, 25L, 64L);

  /** It lists a node and its image on the other side in each line. */
  private static final long PERIODIC = 94;

  private static final Set<Long> SOLID = Set.of(0L, 1L, 10L, 11L, 20L, 21L);

  private final FortranRecords input;
  private final MeshBuilder mesh;
  private final NodeNumbers nodes = new NodeNumbers();
  private final Map<Integer, Long> permeableTypes = new TreeMap<>();
  private int segments;

  AdcircReader(FortranRecords input, MeshBuilder mesh) {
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
    if (!permeableTypes.isEmpty()) {
      LOG.warn(
          "The boundaries {} have the ADCIRC types {}, which can let water pass. They count as 'land', unless the case gives each number a condition",
          permeableTypes.keySet(),
          permeableTypes.values());
    }
  }

  private long count(long count, String what) {
    if (count < 0) {
      throw input.fault("the number of " + what + " is " + count + ", which is negative");
    }
    return count;
  }

  private void readNodes(long count) throws IOException {
    DoubleStream.Builder bottom = DoubleStream.builder();
    DoubleSummaryStatistics east = new DoubleSummaryStatistics();
    DoubleSummaryStatistics north = new DoubleSummaryStatistics();
    for (long node = 0; node < count; node++) {
      long number = input.start("a node's number");
      double x = input.real("a node's x");
      double y = input.real("a node's y");
      east.accept(x);
      north.accept(y);
      if (!nodes.put(number, mesh.addNode(x, y))) {
        throw input.fault("node " + number + " is listed twice; check the counts at the top");
      }
      bottom.add(0.0 - input.real("a node's depth"));
    }
    double[] heights = bottom.build().toArray();
    mesh.addNodeValues(NodeValues.BOTTOM, heights);
    if (looksLikeDegrees(east, north, -Arrays.stream(heights).min().orElse(0))) {
      LOG.warn(
          "The mesh is deeper than it is wide, so its coordinates may be longitudes and latitudes. They are taken as lengths: project the mesh first");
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
    for (long k = 0; k < length; k++) {
      frontNodes.add(node(input.start("a node of " + owner), owner));
      if (BARRIERS.contains(type) || type == PERIODIC) {
        backNodes.add(node(input.whole("the paired node of " + owner), owner));
      }
      if (!SOLID.contains(type)) {
        input.skipRest();
      }
    }
    int[] front = frontNodes.build().toArray();
    int[] back = backNodes.build().toArray();
    addFaces(group, front, ISLANDS.contains(type));
    addFaces(group, back, /* isClosed= */ false);
    if (type == PERIODIC) {
      mesh.addPeriodicLink(front, back);
    }
  }

  private void addFaces(Mesh.Group group, int[] chain, boolean isClosed) {
    for (int k = isClosed ? 0 : 1; k < chain.length; k++) {
      int previous = chain[Math.floorMod(k - 1, chain.length)];
      if (previous != chain[k]) {
        mesh.addFace(group, previous, chain[k]);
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
