package org.bernfem.core.internal.mesh.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.MeshBuilder;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.Bulge;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.ShapeGeometry;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.mesh.topology.Cells;
import org.bernfem.core.internal.mesh.topology.Faces;
import org.bernfem.core.internal.mesh.topology.MeshFault;

/**
 * Bends the edges of boundaries and of interfaces between materials onto the curves where formulas
 * are zero. The cells follow by the blending of Gordon and Hall, (4.7) of Benatia et al., as
 * polynomials of the highest order.
 */
public final class ExactCurves {
  /** How far a vertex may be from a curve, as a share of its edge. */
  private static final double NEAR = 1e-5;

  private static final int NEWTON_STEPS = 30;

  private final Faces faces;
  private final Cells cells;

  /** The curve's formula, and its gradient. */
  private final Evaluator curve;

  private ExactCurves(Faces faces, Expr formula) {
    this.faces = faces;
    cells = faces.cells();
    curve =
        new Evaluator(
            Place.SYMBOLS, Vec.of(formula, formula.derivative("x"), formula.derivative("y")));
  }

  /** Changes the cells, which must be checked again. */
  public static void bend(Faces faces, List<Expr> curves) {
    if (faces.cells().dimension() != 2) {
      throw new MeshFault("'curves' is for 2D meshes; in 3D, take cells of higher order");
    }
    for (int number = 0; number < curves.size(); number++) {
      ExactCurves one = new ExactCurves(faces, curves.get(number));
      int[] edges = faces.all().filter(one::follows).toArray();
      if (edges.length == 0) {
        throw new MeshFault(
            "no edge of a boundary, or between two materials, has both ends where formula "
                + (number + 1)
                + " of 'curves' is zero");
      }
      Arrays.stream(edges).forEach(one::bend);
    }
  }

  private boolean follows(int face) {
    boolean parts =
        faces.isBoundary(face)
            || cells.material(faces.cell(face)) != cells.material(faces.cell(faces.across(face)));
    return parts
        && Stream.of(faces.corners(face))
            .map(this::at)
            .allMatch(
                own -> Math.abs(own[0]) <= NEAR * faces.size(face) * Math.hypot(own[1], own[2]));
  }

  private double[] at(double[] position) {
    return curve.at(Place.numbers(position, 0, 0));
  }

  private void bend(int face) {
    int cell = faces.cell(face);
    Shape shape = cells.shape(cell);
    int[] ends = shape.faceVertices(faces.local(face));
    PolynomialMap present = cells.map(cell);
    PolynomialMap straight = new PolynomialMap(shape, cells.positions(cells.vertices(cell)), null);
    BezierNet net = BezierNet.of(shape, MeshBuilder.MAX_ORDER);
    double[][] displacements = new double[net.nodeCount()][];
    for (int node = 0; node < displacements.length; node++) {
      double[] weights = ShapeGeometry.of(shape).weights(net.point(node));
      double start = weights[ends[0]];
      double end = weights[ends[1]];
      displacements[node] = straight.residual(net.point(node), present.position(net.point(node)));
      if (start * end > NEAR) {
        double along = shape == Shape.TRIANGLE ? end : end / (start + end);
        displacements[node] =
            Vectors.plusMultiple(
                displacements[node], start / (1 - along), bulge(face, present, along));
      }
    }
    cells.bend(cell, new Bulge(net, displacements));
  }

  /** The vertices stay, even if their last digits miss the curve. */
  private double[] bulge(int face, PolynomialMap map, double along) {
    double[] relative = Vectors.plusMultiple(gap(face, map, along), along - 1, gap(face, map, 0));
    return Vectors.plusMultiple(relative, -along, gap(face, map, 1));
  }

  /** From a point of the edge to the curve, at right angles to the chord. */
  private double[] gap(int face, PolynomialMap map, double along) {
    double[] chord = Vectors.difference(faces.corners(face)[1], faces.corners(face)[0]);
    double[] normal = {chord[1], -chord[0]};
    double[] point = map.position(map.shape().facePoint(faces.local(face), new double[] {along}));
    double distance = 0;
    double change = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] own = at(Vectors.plusMultiple(point, distance, normal));
      change = own[0] / (own[1] * normal[0] + own[2] * normal[1]);
      distance -= change;
    }
    if (!(Math.abs(change) < NEAR * NEAR && Math.abs(distance) < 1)) {
      throw new MeshFault(
          "an edge of cell "
              + faces.label(face)
              + " has its ends on one of the 'curves', but is too long to follow it");
    }
    return Vectors.plusMultiple(new double[2], distance, normal);
  }
}
