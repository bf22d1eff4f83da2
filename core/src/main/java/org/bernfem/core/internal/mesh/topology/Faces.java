package org.bernfem.core.internal.mesh.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.words.Words;

/**
 * What lies across each face of each cell. A face is known here by one int, its cell's number times
 * a stride plus its number in the cell, so the two sides of an interior face are two faces.
 */
public final class Faces {
  /** Where the vertices of a quadrilateral come when one walks round it. */
  private static final int[] ROUND_A_QUADRILATERAL = {0, 1, 3, 2};

  private final Cells cells;
  private final byte[] orientations;
  private final int stride;

  /** The face across; or on the boundary, the complement of a number of {@link #groupSets}. */
  private final int[] across;

  /** Two bits for each vertex: its position in the list of the face across. */
  private final byte[] matchings;

  private final GroupSets groupSets;

  /** For one face of each periodic pair, the motion that takes it to the other. */
  private final Map<Integer, RigidMotion> motions = new LinkedHashMap<>();

  /** For both sides of an inner face that is in groups, the number of their set. */
  private final Map<Integer, Integer> innerSets = new TreeMap<>();

  private final int[] unshared;
  private final VertexSetIndex unsharedIndex;

  private boolean cutAtUngrouped;

  /** Checks the cells, joins the faces that have the same vertices, and groups the others. */
  public static Faces connect(Cells cells, FaceTags<Mesh.Group> groups) {
    Faces faces = new Faces(cells, CellCheck.orientations(cells));
    groups.forEach(
        (group, vertices) ->
            faces.findBoundary(vertices).ifPresent(face -> faces.addGroup(face, group)));
    return faces;
  }

  private Faces(Cells cells, byte[] orientations) {
    this.cells = cells;
    this.orientations = orientations;
    stride = 2 * cells.dimension();
    across = new int[stride * cells.count()];
    Arrays.fill(across, ~GroupSets.NONE);
    groupSets = new GroupSets();
    matchings = new byte[across.length];
    new VertexSetIndex(all(), this::vertices).forEachPair(this::joinShared);
    unshared = all().filter(this::isBoundary).toArray();
    unsharedIndex = new VertexSetIndex(Arrays.stream(unshared), this::vertices);
  }

  private Faces(Faces whole, int[] kept) {
    cells = whole.cells.select(kept);
    stride = whole.stride;
    orientations = new byte[kept.length];
    across = new int[stride * kept.length];
    matchings = new byte[across.length];
    groupSets = whole.groupSets;
    int[] numbers = new int[whole.cells.count()];
    Arrays.fill(numbers, -1);
    for (int cell = 0; cell < kept.length; cell++) {
      numbers[kept[cell]] = cell;
      orientations[cell] = whole.orientations[kept[cell]];
    }
    for (int face = 0; face < across.length; face++) {
      int old = face(kept[cell(face)], local(face));
      int other = whole.across[old];
      if (other < 0 || numbers[cell(other)] < 0) {
        across[face] = Math.min(other, ~GroupSets.NONE);
        continue;
      }
      across[face] = face(numbers[cell(other)], local(other));
      matchings[face] = whole.matchings[old];
      Integer set = whole.innerSets.get(old);
      if (set != null) {
        innerSets.put(face, set);
      }
      RigidMotion motion = whole.motions.get(old);
      if (motion != null) {
        motions.put(face, motion);
      }
    }
    unshared = all().filter(this::isBoundary).toArray();
    unsharedIndex = new VertexSetIndex(Arrays.stream(unshared), this::vertices);
  }

  /** The faces of some cells, in a new order. Those that lose their neighbour are in no group. */
  public Faces select(int[] kept) {
    return new Faces(this, kept);
  }

  private void joinShared(int face, int other) {
    if (!isBoundary(face) || !isBoundary(other)) {
      int third = isBoundary(face) ? across[other] : across[face];
      throw new MeshFault(
          "three cells share the face at %s: %s, %s and %s. A face can lie between two cells only"
              .formatted(Words.point(centre(face)), label(third), label(face), label(other)));
    }
    int[] own = vertices(face);
    int[] others = vertices(other);
    int[] matching = new int[own.length];
    for (int k = 0; k < own.length; k++) {
      while (others[matching[k]] != own[k]) {
        matching[k]++;
      }
    }
    if (sidedness(face, other, matching) >= 0) {
      throw new MeshFault(
          "the mesh is tangled: cells %s and %s overlap, on the same side of the face that they share at %s"
              .formatted(label(face), label(other), Words.point(centre(face))));
    }
    join(face, other, matching);
  }

  /** -1 if laying one face on another puts their cells on opposite sides, 1 if on one, else 0. */
  public int sidedness(int face, int other, int[] matching) {
    if (matching.length == 4 && (matching[0] ^ matching[3]) != 3) {
      return 0;
    }
    boolean sameSense =
        switch (matching.length) {
          case 1, 2 -> matching[0] == 0;
          case 3 -> matching[1] == (matching[0] + 1) % 3;
          default ->
              ROUND_A_QUADRILATERAL[matching[1]] == (ROUND_A_QUADRILATERAL[matching[0]] + 1) % 4;
        };
    return (sameSense ? 1 : -1) * orientation(face) * orientation(other);
  }

  private int orientation(int face) {
    return orientations[cell(face)] * reference(face).orientation(local(face));
  }

  /** Makes neighbours of two faces, given where each vertex of the first is in the second. */
  private void join(int face, int other, int[] matching) {
    across[face] = other;
    across[other] = face;
    for (int k = 0; k < matching.length; k++) {
      matchings[face] |= (byte) (matching[k] << (2 * k));
      matchings[other] |= (byte) (k << (2 * matching[k]));
    }
  }

  public Cells cells() {
    return cells;
  }

  public IntStream all() {
    return IntStream.range(0, across.length)
        .filter(face -> local(face) < cells.shape(cell(face)).faceCount());
  }

  /** Declares that the mesh goes on, in cells that are not here, beyond faces in no group. */
  public void cutAtUngroupedFaces() {
    cutAtUngrouped = true;
  }

  /** Whether a face has no neighbour yet, here or beyond a cut. */
  boolean isOuter(int face) {
    return isBoundary(face) && !(cutAtUngrouped && groups(face).isEmpty());
  }

  /** The outer faces, in the order of their cells. */
  public int[] boundary() {
    return Arrays.stream(unshared).filter(this::isOuter).toArray();
  }

  /** The face with these vertices, if only one cell has it. */
  public OptionalInt findBoundary(int[] vertices) {
    return unsharedIndex.find(vertices);
  }

  public int face(int cell, int local) {
    return cell * stride + local;
  }

  public int cell(int face) {
    return face / stride;
  }

  public int local(int face) {
    return face % stride;
  }

  public long label(int face) {
    return cells.label(cell(face));
  }

  public boolean isBoundary(int face) {
    return across[face] < 0;
  }

  public int across(int face) {
    return across[face];
  }

  public int matchingVertex(int face, int position) {
    return (matchings[face] >> (2 * position)) & 3;
  }

  private ShapeGeometry reference(int face) {
    return ShapeGeometry.of(cells.shape(cell(face)));
  }

  public int[] vertices(int face) {
    int[] corners = reference(face).faceVertices(local(face));
    int[] vertices = new int[corners.length];
    for (int k = 0; k < corners.length; k++) {
      vertices[k] = cells.vertex(cell(face), corners[k]);
    }
    return vertices;
  }

  public double[][] corners(int face) {
    return cells.positions(vertices(face));
  }

  /** The image of the reference face's centre, which is on the face even if that is curved. */
  public double[] centre(int face) {
    int cell = cell(face);
    if (cells.bulge(cell) == null) {
      return Vectors.mean(corners(face));
    }
    Shape shape = cells.shape(cell);
    double[] centre = shape.faceShape(local(face)).centre();
    return cells.map(cell).position(shape.facePoint(local(face), centre));
  }

  /** The shortest edge; in 1D, that of the cell. */
  public double size(int face) {
    return Vectors.leastDistance(
        cells.dimension() == 1 ? cells.positions(cells.vertices(cell(face))) : corners(face));
  }

  public List<Mesh.Group> groups(int face) {
    return isBoundary(face) ? groupSets.get(~across[face]) : List.of();
  }

  /** Groups those of some faces that lie between two cells, and returns their groups. */
  public List<Mesh.Group> groupInnerFaces(FaceTags<Mesh.Group> tags) {
    FaceTags<Mesh.Group> inner = new FaceTags<>();
    BitSet nodes = new BitSet();
    tags.forEach(
        (group, vertices) -> {
          if (findBoundary(vertices).isEmpty()) {
            inner.add(group, vertices);
            Arrays.stream(vertices).forEach(nodes::set);
          }
        });
    if (nodes.isEmpty()) {
      return List.of();
    }
    VertexSetIndex index =
        new VertexSetIndex(
            all().filter(face -> Arrays.stream(vertices(face)).allMatch(nodes::get)),
            this::vertices);
    Set<Mesh.Group> found = new LinkedHashSet<>();
    inner.forEach(
        (group, vertices) ->
            index
                .find(vertices)
                .ifPresent(
                    face -> {
                      int set = groupSets.with(innerSets.getOrDefault(face, GroupSets.NONE), group);
                      innerSets.put(face, set);
                      innerSets.put(across[face], set);
                      found.add(group);
                    }));
    return List.copyOf(found);
  }

  public List<Mesh.Group> innerGroups(int face) {
    return groupSets.get(innerSets.getOrDefault(face, GroupSets.NONE));
  }

  /** The inner faces that are in groups, each once. */
  public FaceTags<Mesh.Group> innerTags() {
    FaceTags<Mesh.Group> tags = new FaceTags<>();
    innerSets.keySet().stream()
        .filter(face -> face < across[face])
        .forEach(face -> innerGroups(face).forEach(group -> tags.add(group, vertices(face))));
    return tags;
  }

  private void addGroup(int face, Mesh.Group group) {
    across[face] = ~groupSets.with(~across[face], group);
  }

  /** Makes neighbours of a face and the one on which a motion lays it. */
  public void joinPeriodic(int face, int other, int[] matching, RigidMotion motion) {
    join(face, other, matching);
    motions.put(face, motion);
  }

  /** One face of each periodic pair, with the motion that takes it to the other. */
  public Map<Integer, RigidMotion> motions() {
    return Collections.unmodifiableMap(motions);
  }

  /** The vertices across a face, each in the position of its match. */
  public int[] verticesAcross(int face) {
    int[] others = vertices(across[face]);
    int[] matches = new int[others.length];
    Arrays.setAll(matches, k -> others[matchingVertex(face, k)]);
    return matches;
  }

  /** The matrix that turns vectors from across a face, unless it is the identity. */
  public Optional<double[][]> rotation(int face) {
    RigidMotion away = motions.get(face);
    return away != null
        ? away.matrix().map(Vectors::transpose)
        : Optional.ofNullable(motions.get(across[face])).flatMap(RigidMotion::matrix);
  }
}
