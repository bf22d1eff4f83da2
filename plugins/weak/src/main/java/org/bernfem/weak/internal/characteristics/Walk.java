package org.bernfem.weak.internal.characteristics;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.geometry.Jacobians;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.DenseFactors;

/**
 * Finds a point from a spot nearby, by Newton steps that go on into the neighbour wherever they
 * meet a face (Allievi and Bermejo, 1997). It is safe to call from any thread.
 */
final class Walk {
  private static final int MOST_STEPS = 10_000;

  /** In reference coordinates: how far beyond a face a point is still in its cell. */
  private static final double TOLERANCE = 1e-11;

  /** A Newton step this short leaves an error at round-off. */
  private static final double LAST_STEP = 1e-7;

  private final Mesh mesh;
  private final CellMap[] maps;

  /** The inverse Jacobian of each affine cell; empty for the others. */
  private final double[][][] inverses;

  /**
   * For each face of a shape: its outward normal, and then that normal's product with the face's
   * points.
   */
  private final Map<Shape, double[][]> planes = new EnumMap<>(Shape.class);

  private final boolean isPeriodic;

  Walk(Mesh mesh) {
    this.mesh = mesh;
    maps = new CellMap[mesh.cellCount()];
    Arrays.setAll(maps, mesh::map);
    inverses = new double[maps.length][][];
    Arrays.setAll(
        inverses,
        cell ->
            maps[cell].isAffine()
                ? DenseFactors.inverse(maps[cell].jacobian(mesh.shape(cell).centre()))
                : new double[0][]);
    boolean hasSeam = false;
    for (int cell = 0; cell < maps.length; cell++) {
      planes.computeIfAbsent(mesh.shape(cell), Walk::planesOf);
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        hasSeam |= isSeam(cell, face);
      }
    }
    isPeriodic = hasSeam;
  }

  private static double[][] planesOf(Shape shape) {
    double[][] planes = new double[shape.faceCount()][];
    for (int face = 0; face < planes.length; face++) {
      double[] normal = shape.faceNormal(face);
      planes[face] = Arrays.copyOf(normal, normal.length + 1);
      planes[face][normal.length] = Dense.dot(normal, shape.vertex(shape.faceVertices(face)[0]));
    }
    return planes;
  }

  private boolean isSeam(int cell, int face) {
    if (mesh.neighbour(cell, face) == Mesh.NO_CELL) {
      return false;
    }
    if (mesh.rotation(cell, face).isPresent()) {
      throw new InputException(
          "the scheme 'characteristics' takes periodic sides that are shifted, but not turned");
    }
    Shape shape = mesh.shape(cell);
    double[] centre = shape.facePoint(face, shape.faceShape(face).centre());
    double[] own = maps[cell].position(centre);
    double[] gap =
        Dense.plus(maps[mesh.neighbour(cell, face)].position(across(cell, face, centre)), -1, own);
    return Dense.norm(gap)
        > LAST_STEP * Dense.norm(Dense.plus(maps[cell].position(shape.centre()), -1, own));
  }

  boolean isPeriodic() {
    return isPeriodic;
  }

  /**
   * A straight path may leave a mesh that is not convex and come back, so a search has the last
   * word.
   */
  CellPoint toward(CellPoint start, double[] target) {
    CellPoint end = straight(start, target);
    return end.isInside() ? end : located(end.target()).orElse(end);
  }

  private Optional<CellPoint> located(double[] point) {
    return mesh.locate(point).map(own -> CellPoint.inside(own.cell(), own.reference(), point));
  }

  private CellPoint straight(CellPoint start, double[] point) {
    int cell = start.cell();
    double[] reference = start.reference();
    double[] position = start.position();
    double[] target = point;
    for (int count = 0; count < MOST_STEPS; count++) {
      boolean isAffine = inverses[cell].length > 0;
      double[] step =
          Dense.apply(
              isAffine ? inverses[cell] : DenseFactors.inverse(maps[cell].jacobian(reference)),
              Dense.plus(target, -1, position));
      int face = exit(cell, reference, step);
      double share = face == CellPoint.INSIDE ? 1 : shareUpTo(plane(cell, face), reference, step);
      reference = Dense.plus(reference, share, step);
      if (face == CellPoint.INSIDE && (isAffine || Dense.norm(step) < LAST_STEP)) {
        return CellPoint.inside(cell, reference, target);
      }
      position =
          isAffine
              ? Dense.plus(position, share, Dense.plus(target, -1, position))
              : maps[cell].position(reference);
      if (face != CellPoint.INSIDE) {
        int neighbour = mesh.neighbour(cell, face);
        if (neighbour == Mesh.NO_CELL) {
          return new CellPoint(cell, reference, position, face, target);
        }
        reference = across(cell, face, reference);
        cell = neighbour;
        if (isPeriodic) {
          double[] image = maps[cell].position(reference);
          target = Dense.plus(target, 1, Dense.plus(image, -1, position));
          position = image;
        }
      }
    }
    double[] lost = target;
    String failure =
        "the departure point " + Arrays.toString(lost) + " cannot be found; try a smaller step";
    return located(lost).orElseThrow(() -> new ComputationException(failure));
  }

  private double[] plane(int cell, int face) {
    return Objects.requireNonNull(planes.get(mesh.shape(cell)))[face];
  }

  /** The first face that a step passes. */
  private int exit(int cell, double[] reference, double[] step) {
    int first = CellPoint.INSIDE;
    double least = Double.POSITIVE_INFINITY;
    for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
      double[] plane = plane(cell, face);
      double advance = Dense.dot(step, plane);
      if (advance > 0 && Dense.dot(reference, plane) + advance > plane[step.length] + TOLERANCE) {
        double share = shareUpTo(plane, reference, step);
        first = share < least ? face : first;
        least = Math.min(least, share);
      }
    }
    return first;
  }

  private static double shareUpTo(double[] plane, double[] reference, double[] step) {
    return Math.max(0, (plane[step.length] - Dense.dot(reference, plane)) / Dense.dot(step, plane));
  }

  /** The neighbour's reference coordinates of a point on a face. */
  private double[] across(int cell, int face, double[] reference) {
    Shape shape = mesh.shape(cell);
    Shape other = mesh.shape(mesh.neighbour(cell, face));
    int[] otherVertices = other.faceVertices(mesh.neighbourFace(cell, face));
    double[] origin = other.vertex(otherVertices[mesh.matchingVertex(cell, face, 0)]);
    double[] onFace = onFace(shape, face, reference);
    double[] image = origin;
    for (int k = 0; k < onFace.length; k++) {
      double[] end = other.vertex(otherVertices[mesh.matchingVertex(cell, face, k + 1)]);
      image = Dense.plus(image, onFace[k], Dense.plus(end, -1, origin));
    }
    return image;
  }

  /** The inverse of {@link Shape#facePoint}. */
  private static double[] onFace(Shape shape, int face, double[] reference) {
    int[] vertices = shape.faceVertices(face);
    if (vertices.length == 1) {
      return new double[0];
    }
    double[] origin = shape.vertex(vertices[0]);
    double[] offset = Dense.plus(reference, -1, origin);
    double[] a = Dense.plus(shape.vertex(vertices[1]), -1, origin);
    if (vertices.length == 2) {
      return new double[] {Dense.dot(a, offset) / Dense.dot(a, a)};
    }
    double[] b = Dense.plus(shape.vertex(vertices[2]), -1, origin);
    double[][] gram = {{Dense.dot(a, a), Dense.dot(a, b)}, {Dense.dot(a, b), Dense.dot(b, b)}};
    return Dense.scaled(
        1 / Jacobians.measure(gram),
        Jacobians.pulledBack(gram, new double[] {Dense.dot(a, offset), Dense.dot(b, offset)}));
  }
}
