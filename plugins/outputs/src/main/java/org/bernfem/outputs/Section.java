package org.bernfem.outputs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;

/** What a picture shows of a mesh, as triangles: all of a 2D one, or a plane through a 3D one. */
final class Section {
  /** Moves the plane off the faces that often lie in the middle, as a share of the mesh's depth. */
  private static final double NUDGE = 1e-7;

  /**
   * How far a curved cell may bulge beyond its coarse lattice, as a share of the lattice's size.
   */
  private static final double BULGE = 0.25;

  /** Receives a triangle within one cell. */
  interface Visitor {
    void visit(int cell, Lattice.Point first, Lattice.Point second, Lattice.Point third);
  }

  private final Mesh mesh;
  private final List<Range> meshBounds;
  private final int pixels;
  private final int normalAxis;
  private final double level;
  private final Range across = new Range();
  private final Range up = new Range();

  private Section(Mesh mesh, List<Range> meshBounds, int pixels, int normalAxis, double level) {
    this.mesh = mesh;
    this.meshBounds = meshBounds;
    this.pixels = pixels;
    this.normalAxis = normalAxis;
    this.level = level;
    forEachTriangle(
        (cell, first, second, third) -> {
          include(first);
          include(second);
          include(third);
        });
  }

  /**
   * The section for a picture of some size. A 3D mesh is cut in the middle of its shortest side, or
   * through one of its cells if it has none there.
   */
  static Section of(Mesh mesh, int pixels) {
    List<Range> bounds = Lattice.bounds(mesh);
    if (mesh.dimension() == 2) {
      return new Section(mesh, bounds, pixels, 2, 0);
    }
    int axis = 2;
    for (int other = 1; other >= 0; other--) {
      // Sides that are about equal keep the familiar x-y plane.
      axis = bounds.get(other).length() < 0.9 * bounds.get(axis).length() ? other : axis;
    }
    Section middle = new Section(mesh, bounds, pixels, axis, bounds.get(axis).at(0.5));
    if (!middle.across.isEmpty()) {
      return middle;
    }
    int cell = mesh.cellCount() / 2;
    return new Section(
        mesh, bounds, pixels, axis, mesh.map(cell).position(mesh.shape(cell).centre())[axis]);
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
      visitCell(cell, visitor);
    }
  }

  private void visitCell(int cell, Visitor visitor) {
    Lattice lattice = Lattice.coarse(mesh, cell);
    CellMap map = mesh.map(cell);
    if (!map.isAffine()) {
      List<Range> bounds = Range.empty(mesh.dimension());
      lattice.addTo(bounds);
      if (mesh.dimension() == 3 && !mayMeetPlane(bounds.get(normalAxis))) {
        return;
      }
      // The gap between a curve and its chords falls with the square of their number.
      lattice =
          new Lattice(
              mesh.shape(cell), map, (int) Math.ceil(Math.sqrt(1.5 * sizeInPixels(bounds))));
    }
    if (mesh.dimension() == 2) {
      lattice.forEachSimplex(corners -> visitor.visit(cell, corners[0], corners[1], corners[2]));
    } else {
      lattice.forEachSimplex(corners -> cut(cell, corners, visitor));
    }
  }

  private boolean mayMeetPlane(Range depth) {
    return Math.abs(depth.fraction(level) - 0.5) <= 0.5 + BULGE;
  }

  private double sizeInPixels(List<Range> bounds) {
    double share = 0;
    for (int axis = 0; axis < bounds.size(); axis++) {
      share = Math.max(share, bounds.get(axis).length() / meshBounds.get(axis).length());
    }
    return share * pixels;
  }

  /** Visits the triangle or the quadrilateral in which the plane meets a tetrahedron. */
  private void cut(int cell, Lattice.Point[] corners, Visitor visitor) {
    double plane = level + NUDGE * meshBounds.get(normalAxis).length();
    List<Lattice.Point> crossings = new ArrayList<>();
    for (Lattice.Point below : corners) {
      double start = below.position[normalAxis];
      for (Lattice.Point above : corners) {
        double end = above.position[normalAxis];
        if (start <= plane && plane < end) {
          crossings.add(below.toward(above, (plane - start) / (end - start)));
        }
      }
    }
    for (int k = 2; k < crossings.size(); k++) {
      visitor.visit(cell, crossings.get(k - 2), crossings.get(k - 1), crossings.get(k));
    }
  }

  private void include(Lattice.Point point) {
    across.include(point.position[acrossAxis()]);
    up.include(point.position[upAxis()]);
  }
}
