package org.bernfem.core.internal.checks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bernfem.api.Warnings;
import org.bernfem.api.equation.Place;
import org.bernfem.api.mesh.CellMap;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Field;
import org.bernfem.core.internal.parallel.Messages;
import org.bernfem.core.internal.run.Stepper;
import org.bernfem.core.internal.words.Words;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Doubts a result into which waves have come through a boundary that copies the state inside. Such
 * a boundary has no data for them, so they are whatever the scheme's errors make them.
 */
public final class IncomingWaveCheck implements Check {
  private static final int MOST_SAMPLES = 200;

  /** As a share of the greatest change of the first variable. */
  private static final double DOUBTFUL = 0.3;

  /** A smaller change, relative to the variable, is no wave. */
  private static final double LEAST_CHANGE = 1e-4;

  private final Mesh mesh;
  private final FluxJacobian jacobian;
  private final Ranks ranks;
  private final Warnings warnings;
  private final List<Face> faces;
  private final int[] cells;
  private List<double[]> firstOnFaces = List.of();
  private double[] firstInCells = {};

  /** A boundary face. */
  public record Face(int cell, int face) {}

  public IncomingWaveCheck(
      Mesh mesh, FluxJacobian jacobian, List<Face> copying, Ranks ranks, Warnings warnings) {
    this.mesh = mesh;
    this.jacobian = jacobian;
    this.ranks = ranks;
    this.warnings = warnings;
    faces = spread(copying.size(), MOST_SAMPLES).mapToObj(copying::get).toList();
    cells = spread(mesh.cellCount(), 10 * MOST_SAMPLES).toArray();
  }

  private static IntStream spread(int count, int most) {
    return IntStream.iterate(0, k -> k < count, k -> k + 1 + count / most);
  }

  @Override
  public void atStart(Stepper stepper) {
    Field field = stepper.field();
    firstOnFaces = faces.stream().map(face -> field.valuesAt(face.cell(), centre(face))).toList();
    firstInCells = inCells(field);
  }

  private double[] inCells(Field field) {
    return Arrays.stream(cells)
        .mapToDouble(cell -> field.valuesAt(cell, mesh.shape(cell).centre())[0])
        .toArray();
  }

  private double[] centre(Face face) {
    Shape shape = mesh.shape(face.cell());
    return shape.facePoint(face.face(), shape.faceShape(face.face()).centre());
  }

  @Override
  public void atEnd(Stepper stepper) {
    Field field = stepper.field();
    double[] last = inCells(field);
    double[] change = {
      IntStream.range(0, last.length)
          .mapToDouble(k -> Math.abs(last[k] - firstInCells[k]))
          .max()
          .orElse(0)
    };
    ranks.max(change);
    double size = Math.max(stepper.survey().max(0), -stepper.survey().min(0));
    double least = Math.max(DOUBTFUL * change[0], LEAST_CHANGE * size);
    String place =
        IntStream.range(0, faces.size())
            .filter(k -> incoming(field, stepper.time(), faces.get(k), firstOnFaces.get(k)) > least)
            .mapToObj(faces::get)
            .map(face -> Words.point(mesh.map(face.cell()).position(centre(face))))
            .findFirst()
            .orElse("");
    Messages.firstGiven(ranks, place)
        .ifPresent(
            where ->
                warnings.add(
                    "Waves have entered through the outflow boundary at %s, which has no data for them, so the result may be arbitrary; give the state outside, as with 'state', 'far-field' or 'radiation'"
                        .formatted(where)));
  }

  /** The part of the first variable's change that belongs to waves which enter. */
  private double incoming(Field field, double time, Face face, double[] first) {
    double[] point = centre(face);
    CellMap map = mesh.map(face.cell());
    double[] now = field.valuesAt(face.cell(), point);
    RealVector normal =
        new LUDecomposition(MatrixUtils.createRealMatrix(map.jacobian(point)).transpose(), 0)
            .getSolver()
            .solve(MatrixUtils.createRealVector(mesh.shape(face.cell()).faceNormal(face.face())));
    RealVector before = MatrixUtils.createRealVector(first);
    RealVector after = MatrixUtils.createRealVector(now);
    // At the mean of the two states, a shock that has left is nearly a single wave.
    RealMatrix projection =
        jacobian
            .at(
                before.combine(0.5, 0.5, after).toArray(),
                Place.numbers(map.position(point), time, mesh.material(face.cell())),
                normal.unitVector().toArray())
            .incoming();
    return Math.abs(projection.operate(after.subtract(before)).getEntry(0));
  }
}
