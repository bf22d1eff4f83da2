package org.bernfem.core.internal.setup.formulas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;

/**
 * A cell or a boundary face at which a case's data are tried. It has two points, since a single one
 * may be a removable singularity.
 */
public record SamplePoint(Mesh mesh, int cell, Shape shape, UnaryOperator<double[]> toCell) {
  private static final int MOST_CELLS = 2000;

  /** Cells from all over the mesh. */
  public static List<SamplePoint> inCells(Mesh mesh) {
    int stride = 1 + mesh.cellCount() / MOST_CELLS;
    return IntStream.iterate(0, cell -> cell < mesh.cellCount(), cell -> cell + stride)
        .mapToObj(cell -> new SamplePoint(mesh, cell, mesh.shape(cell), UnaryOperator.identity()))
        .toList();
  }

  public static SamplePoint onFace(Mesh mesh, int cell, int face) {
    Shape shape = mesh.shape(cell);
    return new SamplePoint(
        mesh, cell, shape.faceShape(face), point -> shape.facePoint(face, point));
  }

  /** The position of the first point. */
  public double[] middle() {
    return position(shape.centre());
  }

  /** The values of formulas of place, at both points and at each of some times. */
  public List<double[]> values(Evaluator formulas, double... times) {
    double[] centre = shape.centre();
    double[] aside = new double[centre.length];
    Arrays.setAll(aside, axis -> centre[axis] * (0.9 - 0.13 * axis));
    List<double[]> values = new ArrayList<>();
    for (double time : times) {
      for (double[] position : List.of(middle(), position(aside))) {
        values.add(formulas.at(Place.numbers(position, time, mesh.material(cell))));
      }
    }
    return values;
  }

  private double[] position(double[] point) {
    return mesh.map(cell).position(toCell.apply(point));
  }
}
