package org.bernfem.outputs.internal.pictures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.outputs.internal.drawing.Range;
import org.bernfem.outputs.internal.drawing.Ticks;

/** What a picture shows of a mesh, as triangles: all of a 2D one, or a plane through a 3D one. */
final class Slice {
  /** Moves the plane off the faces that often lie in the middle, as a share of the mesh's depth. */
  private static final double NUDGE = 1e-7;

  /** How far a triangle may stray from the curved cell that it stands for, in pixels. */
  private static final double TOLERANCE = 0.15;

  /** A small window would otherwise cut large cells far outside it without bound. */
  private static final int MOST_INTERVALS = 64;

  /** Where a chord is tested: off its middle, through which an S-shaped side would pass. */
  private static final double ALONG_CHORD = 0.3;

  /** Receives a triangle within one cell. */
  interface Visitor {
    void visit(int cell, CellLattice.Point... corners);
  }

  private final Mesh mesh;
  private final List<Range> meshBounds;
  private final int normalAxis;
  private final double level;

  /** For each cell, the intervals of its lattice; zero if it lies off the plane. */
  private final int[] intervals;

  private Range across = new Range();
  private Range up = new Range();

  private Slice(
      Mesh mesh, Ranks ranks, List<Range> meshBounds, int pixels, int normalAxis, double level) {
    this.mesh = mesh;
    this.meshBounds = meshBounds;
    this.normalAxis = normalAxis;
    this.level = level;
    intervals =
        IntStream.range(0, mesh.cellCount()).map(cell -> intervalsFor(cell, pixels)).toArray();
    forEachTriangle((cell, corners) -> Stream.of(corners).forEach(this::include));
    Range.unite(List.of(across, up), ranks);
  }

  /**
   * The slice for a picture of some size. A 3D mesh is cut in the middle of its shortest side, or
   * through one of its cells if it has none there. It is collective.
   */
  static Slice of(Mesh mesh, Ranks ranks, int pixels) {
    List<Range> bounds = CellLattice.bounds(mesh, ranks);
    if (mesh.dimension() == 2) {
      return new Slice(mesh, ranks, bounds, pixels, 2, 0);
    }
    int axis = 2;
    for (int other = 1; other >= 0; other--) {
      // Sides that are about equal keep the familiar x-y plane.
      axis = bounds.get(other).length() < 0.9 * bounds.get(axis).length() ? other : axis;
    }
    Slice middle = new Slice(mesh, ranks, bounds, pixels, axis, bounds.get(axis).at(0.5));
    if (!middle.across.isEmpty()) {
      return middle;
    }
    double[] level = {Double.NEGATIVE_INFINITY};
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (mesh.globalIndex(cell) == mesh.globalCellCount() / 2) {
        level[0] = mesh.map(cell).position(mesh.shape(cell).centre())[axis];
      }
    }
    ranks.max(level);
    return new Slice(mesh, ranks, bounds, pixels, axis, level[0]);
  }

  /**
   * The part of a mesh between two corners. In 3D, the plane cuts that box in the middle of its
   * shortest side. It is collective.
   */
  static Slice within(Mesh mesh, Ranks ranks, int pixels, List<Range> window) {
    int axis = 2;
    for (int other = 1; other >= 0 && mesh.dimension() == 3; other--) {
      axis = window.get(other).length() < 0.9 * window.get(axis).length() ? other : axis;
    }
    List<Range> scales = new ArrayList<>(window);
    if (mesh.dimension() == 3) {
      scales.set(axis, CellLattice.bounds(mesh, ranks).get(axis));
    }
    Slice slice =
        new Slice(
            mesh,
            ranks,
            scales,
            pixels,
            axis,
            mesh.dimension() == 3 ? window.get(axis).at(0.5) : 0);
    slice.across = window.get(slice.acrossAxis());
    slice.up = window.get(slice.upAxis());
    return slice;
  }

  /**
   * The slices through the middle along each axis that meet a cell, the usual one first; in 2D, the
   * mesh. It is collective.
   */
  static List<Slice> all(Mesh mesh, Ranks ranks, int pixels) {
    Slice usual = of(mesh, ranks, pixels);
    List<Slice> all = new ArrayList<>(List.of(usual));
    for (int axis = 2; axis >= 0 && mesh.dimension() == 3; axis--) {
      if (axis != usual.normalAxis) {
        double middle = usual.meshBounds.get(axis).at(0.5);
        all.add(new Slice(mesh, ranks, usual.meshBounds, pixels, axis, middle));
      }
    }
    return all.stream().filter(slice -> !slice.across.isEmpty()).toList();
  }

  int cellCount() {
    return mesh.cellCount();
  }

  int meshDimension() {
    return mesh.dimension();
  }

  int acrossAxis() {
    return normalAxis == 0 ? 1 : 0;
  }

  int upAxis() {
    return normalAxis == 2 ? 1 : 2;
  }

  Range across() {
    return across;
  }

  Range up() {
    return up;
  }

  /** The point of the plane at fractions of its two ranges. */
  double[] position(double acrossFraction, double upFraction) {
    double[] position = {level, level, level};
    position[acrossAxis()] = across.at(acrossFraction);
    position[upAxis()] = up.at(upFraction);
    return position;
  }

  /** The plane in words, for a 3D mesh. */
  Optional<String> plane() {
    if (mesh.dimension() == 2) {
      return Optional.empty();
    }
    boolean isZero = Math.abs(level) < NUDGE * meshBounds.get(normalAxis).length();
    return Optional.of(Place.SYMBOLS.get(normalAxis) + " = " + Ticks.label(isZero ? 0 : level));
  }

  void forEachTriangle(Visitor visitor) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (intervals[cell] > 0) {
        visitCell(cell, visitor);
      }
    }
  }

  private void visitCell(int cell, Visitor visitor) {
    CellLattice lattice = new CellLattice(mesh.shape(cell), mesh.map(cell), intervals[cell]);
    if (mesh.dimension() == 2) {
      lattice.forEachSimplex(corners -> visitor.visit(cell, corners));
    } else {
      lattice.forEachSimplex(corners -> cut(cell, corners, visitor));
    }
  }

  private int intervalsFor(int cell, int pixels) {
    Shape shape = mesh.shape(cell);
    CellMap map = mesh.map(cell);
    List<CellLattice.Point> vertices =
        IntStream.range(0, shape.vertexCount())
            .mapToObj(shape::vertex)
            .map(vertex -> new CellLattice.Point(vertex, map.position(vertex)))
            .toList();
    double bend = map.isAffine() ? 0 : bend(map, vertices);
    if (mesh.dimension() == 3) {
      Range depth =
          Range.of(
              vertices.stream().mapToDouble(vertex -> vertex.position()[normalAxis]).toArray());
      double margin = 2 * (bend + NUDGE) * meshBounds.get(normalAxis).length();
      if (level < depth.low() - margin || level > depth.high() + margin) {
        return 0;
      }
    }
    // The gap between a curve and its chords falls with the square of their number.
    return Math.max(
        1, (int) Math.min(MOST_INTERVALS, Math.ceil(Math.sqrt(bend * pixels / TOLERANCE))));
  }

  /** How far a cell strays from the chords between its vertices, as a share of the mesh's size. */
  private double bend(CellMap map, List<CellLattice.Point> vertices) {
    double bend = 0;
    for (int from = 0; from < vertices.size(); from++) {
      for (int to = 0; to < from; to++) {
        CellLattice.Point chord = vertices.get(from).toward(vertices.get(to), ALONG_CHORD);
        double[] position = map.position(chord.reference());
        for (int axis = 0; axis < position.length; axis++) {
          double gap = Math.abs(position[axis] - chord.position()[axis]);
          bend = Math.max(bend, gap / meshBounds.get(axis).length());
        }
      }
    }
    return bend;
  }

  /** Visits the triangle or the quadrilateral in which the plane meets a tetrahedron. */
  private void cut(int cell, CellLattice.Point[] corners, Visitor visitor) {
    double plane = level + NUDGE * meshBounds.get(normalAxis).length();
    List<CellLattice.Point> crossings = new ArrayList<>();
    for (CellLattice.Point below : corners) {
      double start = below.position()[normalAxis];
      for (CellLattice.Point above : corners) {
        double end = above.position()[normalAxis];
        if (start <= plane && plane < end) {
          crossings.add(below.toward(above, (plane - start) / (end - start)));
        }
      }
    }
    for (int k = 2; k < crossings.size(); k++) {
      visitor.visit(cell, crossings.get(k - 2), crossings.get(k - 1), crossings.get(k));
    }
  }

  private void include(CellLattice.Point point) {
    across.include(point.position()[acrossAxis()]);
    up.include(point.position()[upAxis()]);
  }
}
