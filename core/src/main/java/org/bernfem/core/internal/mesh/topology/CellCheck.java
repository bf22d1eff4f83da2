package org.bernfem.core.internal.mesh.topology;

import java.util.HashMap;
import java.util.Map;
import org.bernfem.api.mesh.Shape;
import org.bernfem.core.internal.mesh.geometry.BezierNet;
import org.bernfem.core.internal.mesh.geometry.PolynomialMap;
import org.bernfem.core.internal.mesh.geometry.Vectors;
import org.bernfem.core.internal.words.Words;

/** Refuses degenerate and tangled cells, by sampling the Jacobian determinant. */
final class CellCheck {
  /** A cell is flat where it is thinner than this share of its longest axis. */
  private static final double FLAT = 1e-13;

  /** If the first samples' least over their greatest is below this, more are taken. */
  private static final double SUSPECT_RATIO = 0.5;

  private final Cells cells;
  private final Map<BezierNet, double[][]> fewPoints = new HashMap<>();
  private final Map<BezierNet, double[][]> manyPoints = new HashMap<>();

  private CellCheck(Cells cells) {
    this.cells = cells;
  }

  /** The sign of each cell's Jacobian determinant. */
  static byte[] orientations(Cells cells) {
    CellCheck check = new CellCheck(cells);
    byte[] signs = new byte[cells.count()];
    for (int cell = 0; cell < signs.length; cell++) {
      signs[cell] = (byte) check.orientation(cell);
    }
    return signs;
  }

  private int orientation(int cell) {
    PolynomialMap map = cells.map(cell);
    Shape shape = cells.shape(cell);
    double atCentre = determinant(cell, map, shape.centre());
    if (!map.isAffine()) {
      int order = map.order();
      BezierNet net = BezierNet.of(shape, order);
      double[][] few =
          fewPoints.computeIfAbsent(net, key -> BezierNet.points(shape, 2 * order - 1));
      if (ratio(cell, map, few, atCentre) < SUSPECT_RATIO) {
        double[][] many =
            manyPoints.computeIfAbsent(net, key -> BezierNet.points(shape, 4 * order));
        ratio(cell, map, many, atCentre);
      }
    }
    return atCentre > 0 ? 1 : -1;
  }

  private double ratio(int cell, PolynomialMap map, double[][] points, double atCentre) {
    double least = 1;
    double greatest = 1;
    for (double[] point : points) {
      double relative = determinant(cell, map, point) / atCentre;
      if (relative < 0) {
        throw fault(cell, "is tangled: it folds over itself near", map.position(point));
      }
      least = Math.min(least, relative);
      greatest = Math.max(greatest, relative);
    }
    return least / greatest;
  }

  private double determinant(int cell, PolynomialMap map, double[] point) {
    double[][] jacobian = map.jacobian(point);
    double longest = 0;
    double shortest = Double.POSITIVE_INFINITY;
    double product = 1;
    for (double[] column : Vectors.transpose(jacobian)) {
      double length = Vectors.norm(column);
      longest = Math.max(longest, length);
      shortest = Math.min(shortest, length);
      product *= length;
    }
    double determinant = Vectors.determinant(jacobian);
    double thickness = Math.abs(determinant) / product * shortest;
    double noise = FLAT * longest + Vectors.roundOff(cells.position(cells.vertex(cell, 0)));
    if (thickness > noise) {
      return determinant;
    }
    throw fault(cell, "is degenerate or tangled: it is flat at", map.position(point));
  }

  private MeshFault fault(int cell, String cause, double[] position) {
    return new MeshFault(
        "cell %s (a %s) %s %s. Check the positions and the order of its nodes"
            .formatted(cells.label(cell), cells.shape(cell), cause, Words.point(position)));
  }
}
