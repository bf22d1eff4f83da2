package org.bernfem.core.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.Place;
import org.bernfem.api.equation.State;
import org.bernfem.api.form.WeakCondition;
import org.bernfem.api.formula.Evaluator;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.core.internal.checks.FluxJacobian;
import org.bernfem.core.internal.checks.IncomingWaveCheck;
import org.bernfem.core.internal.setup.formulas.CaseFormulas;
import org.bernfem.core.internal.setup.formulas.FurtherTerms;
import org.bernfem.core.internal.setup.formulas.SamplePoint;

/**
 * Makes an outflow harmless for linear waves that run both ways, such as sound. Copying the state
 * leaves the waves that enter free, and in 2D and 3D they drift or grow. Where it is plain that
 * none should enter, the initial state stands outside instead.
 */
final class Outflows {
  /** Data on the outflow that vary by more, relative to those inside, are waves along it. */
  private static final double QUIET = 1e-2;

  private Outflows() {}

  static List<IncomingWaveCheck.Face> faces(
      Mesh mesh, Boundaries boundaries, CaseFormulas formulas) {
    List<BoundaryCondition> copying = boundaries.all().stream().filter(formulas::copies).toList();
    List<IncomingWaveCheck.Face> faces = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int face = 0; face < mesh.shape(cell).faceCount(); face++) {
        if (mesh.neighbour(cell, face) == Mesh.NO_CELL
            && copying.contains(boundaries.at(cell, face))) {
          faces.add(new IncomingWaveCheck.Face(cell, face));
        }
      }
    }
    return faces;
  }

  /**
   * Replaces the table's outflows, if nothing but quiet initial data could come through them. It is
   * collective.
   */
  static void close(
      BoundaryTable table,
      Mesh mesh,
      ConservationLaw law,
      Supplier<Optional<Vec>> initial,
      Ranks ranks) {
    CaseFormulas formulas = new CaseFormulas(law, mesh.dimension());
    if (mesh.dimension() == 1
        || formulas.valueTerms().size() > 0
        || FurtherTerms.formulas(law, State.symbolic(law, mesh.dimension())).size() > 0
        || table.all().stream().anyMatch(WeakCondition.class::isInstance)
        || table.all().stream().noneMatch(formulas::copies)
        || !table.all().stream().allMatch(formulas::isSilent)
        || !hasOpposedWaves(law, mesh.dimension())) {
      return;
    }
    initial
        .get()
        .filter(data -> isQuiet(data, mesh, faces(mesh, table, formulas), ranks))
        .ifPresent(
            data ->
                table.replace(formulas::copies, (inner, normal) -> inner.place().evaluate(data)));
  }

  private static boolean hasOpposedWaves(ConservationLaw law, int dimension) {
    int width = law.variables().size();
    FluxJacobian jacobian = new FluxJacobian(law, dimension);
    if (width == 1 || !jacobian.isConstant()) {
      return false;
    }
    for (int axis = 0; axis < dimension; axis++) {
      double[] normal = new double[dimension];
      normal[axis] = 1;
      FluxJacobian.Value value =
          jacobian.at(new double[width], Place.numbers(normal, 0, 0), normal);
      if (!(Math.abs(value.matrix().getTrace()) < value.spectralRadius())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isQuiet(
      Vec data, Mesh mesh, List<IncomingWaveCheck.Face> faces, Ranks ranks) {
    double[] inside = ranges(data, SamplePoint.inCells(mesh), ranks);
    double[] onFaces =
        ranges(
            data,
            faces.stream().map(own -> SamplePoint.onFace(mesh, own.cell(), own.face())).toList(),
            ranks);
    return IntStream.range(0, data.size()).allMatch(k -> onFaces[k] <= QUIET * inside[k]);
  }

  private static double[] ranges(Vec data, List<SamplePoint> points, Ranks ranks) {
    Evaluator values = new Evaluator(Place.SYMBOLS, data.concat(data.negated()));
    double[] ends = new double[2 * data.size()];
    Arrays.fill(ends, -Double.MAX_VALUE);
    points.stream()
        .flatMap(point -> point.values(values, 0).stream())
        .forEach(own -> Arrays.setAll(ends, k -> Math.max(ends[k], own[k])));
    ranks.max(ends);
    return IntStream.range(0, data.size())
        .mapToDouble(k -> ends[k] + ends[data.size() + k])
        .toArray();
  }
}
