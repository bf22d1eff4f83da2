package org.bernfem.core.internal.mesh.refinement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.Bulge;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.RigidMotion;
import org.bernfem.core.internal.mesh.periodic.PeriodicJoiner;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.FaceTags;
import org.bernfem.core.internal.mesh.topology.Faces;

/**
 * One uniform refinement. Children follow their parent's map, keep its label and material, and come
 * in the order of their parents. A new node is where the first cell that has it puts it.
 */
public final class Refinement {
  private final Cells coarse;
  private final Cells fine;
  private final Map<Shape, Subdivision> subdivisions = new EnumMap<>(Shape.class);

  /** The {@link #diagonal} of each new node, ascending, so that all ranks order two nodes alike. */
  private final long[] midpoints;

  private final double[] coordinates;
  private final BitSet placed = new BitSet();

  private Refinement(Cells coarse) {
    this.coarse = coarse;
    long[] all =
        IntStream.range(0, coarse.count()).boxed().flatMapToLong(this::diagonals).toArray();
    Arrays.sort(all);
    midpoints =
        IntStream.range(0, all.length)
            .filter(k -> k == 0 || all[k] != all[k - 1])
            .mapToLong(k -> all[k])
            .toArray();
    coordinates = new double[coarse.dimension() * (coarse.nodeCount() + midpoints.length)];
    for (int node = 0; node < coarse.nodeCount(); node++) {
      place(node, coarse.position(node));
    }
    Cells.Builder children = new Cells.Builder();
    for (int cell = 0; cell < coarse.count(); cell++) {
      cut(cell, children);
    }
    fine = children.build(coarse.dimension(), coordinates);
  }

  /** Tetrahedra keep Bey's order of vertices until the last refinement. */
  public static Faces refine(Faces coarse, boolean isLast) {
    Refinement refinement = new Refinement(coarse.cells());
    FaceTags<Mesh.Group> groups = new FaceTags<>();
    for (int face : coarse.boundary()) {
      coarse.groups(face).forEach(group -> groups.add(group, coarse.vertices(face)));
    }
    FaceTags<Mesh.Group> inner = coarse.innerTags();
    FaceTags<RigidMotion> motions = new FaceTags<>();
    coarse.motions().forEach((face, motion) -> motions.add(motion, coarse.vertices(face)));
    if (isLast) {
      refinement.fine.sortTetrahedra();
    }
    Faces fine = Faces.connect(refinement.fine, refinement.refine(groups));
    fine.groupInnerFaces(refinement.refine(inner));
    new PeriodicJoiner(fine).joinAll(refinement.refine(motions));
    return fine;
  }

  /** Hands tags down to the pieces of their faces, whose vertices are in their shape's order. */
  private <T> FaceTags<T> refine(FaceTags<T> tags) {
    List<Shape> byVertexCount =
        List.of(Shape.POINT, Shape.INTERVAL, Shape.TRIANGLE, Shape.QUADRILATERAL);
    FaceTags<T> refined = new FaceTags<>();
    tags.forEach(
        (tag, vertices) -> {
          Subdivision subdivision = subdivision(byVertexCount.get(vertices.length - 1));
          int[] nodes = new int[subdivision.nodeCount()];
          Arrays.setAll(nodes, k -> centreNode(vertices, subdivision.span(k)));
          for (Subdivision.Piece piece : subdivision.pieces(k -> fine.position(nodes[k]))) {
            refined.add(tag, pick(nodes, piece.nodes()));
          }
        });
    return refined;
  }

  private Subdivision subdivision(Shape shape) {
    return subdivisions.computeIfAbsent(shape, Subdivision::new);
  }

  private void cut(int cell, Cells.Builder children) {
    Subdivision subdivision = subdivision(coarse.shape(cell));
    PolynomialMap map = coarse.map(cell);
    int[] vertices = coarse.vertices(cell);
    int[] nodes = new int[subdivision.nodeCount()];
    double[][] positions = new double[nodes.length][];
    for (int k = 0; k < nodes.length; k++) {
      positions[k] = map.position(subdivision.point(k));
      nodes[k] = centreNode(vertices, subdivision.span(k));
      place(nodes[k], positions[k]);
    }
    for (Subdivision.Piece piece : subdivision.pieces(k -> positions[k])) {
      Bulge bulge = map.order() == 1 ? null : bulge(map, subdivision, piece);
      int[] corners = pick(nodes, piece.nodes());
      children.add(coarse.label(cell), piece.shape(), coarse.material(cell), corners, bulge);
    }
  }

  private void place(int node, double[] position) {
    if (!placed.get(node)) {
      placed.set(node);
      System.arraycopy(position, 0, coordinates, position.length * node, position.length);
    }
  }

  private int centreNode(int[] vertices, int[] span) {
    return span.length == 1
        ? vertices[span[0]]
        : coarse.nodeCount() + Arrays.binarySearch(midpoints, diagonal(vertices, span));
  }

  private LongStream diagonals(int cell) {
    Subdivision subdivision = subdivision(coarse.shape(cell));
    int[] vertices = coarse.vertices(cell);
    return IntStream.range(0, subdivision.nodeCount())
        .mapToObj(subdivision::span)
        .filter(span -> span.length > 1)
        .mapToLong(span -> diagonal(vertices, span));
  }

  /** The centre of an edge or box is known by the diagonal from its lowest vertex. */
  private static long diagonal(int[] vertices, int[] span) {
    int lowest = 0;
    for (int k = 1; k < span.length; k++) {
      lowest = vertices[span[k]] < vertices[span[lowest]] ? k : lowest;
    }
    return ((long) vertices[span[lowest]] << Integer.SIZE)
        | vertices[span[span.length - 1 - lowest]];
  }

  /** The bulge by which a piece of a curved cell follows that cell. */
  public static Bulge bulge(
      PolynomialMap parent, Subdivision subdivision, Subdivision.Piece piece) {
    Shape shape = piece.shape();
    double[][] corners =
        Arrays.stream(piece.nodes()).mapToObj(subdivision::point).toArray(double[][]::new);
    PolynomialMap inParent = new PolynomialMap(shape, corners, null);
    double[][] offsets = Arrays.stream(corners).map(parent::offset).toArray(double[][]::new);
    PolynomialMap straight = new PolynomialMap(shape, offsets, null);
    BezierNet net = BezierNet.of(shape, parent.order());
    double[][] displacements = new double[net.nodeCount()][];
    Arrays.setAll(
        displacements,
        k -> straight.residual(net.point(k), parent.offset(inParent.position(net.point(k)))));
    return new Bulge(net, displacements);
  }

  private static int[] pick(int[] nodes, int[] positions) {
    int[] picked = new int[positions.length];
    Arrays.setAll(picked, k -> nodes[positions[k]]);
    return picked;
  }
}
