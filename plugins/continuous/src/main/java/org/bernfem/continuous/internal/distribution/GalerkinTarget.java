package org.bernfem.continuous.internal.distribution;

import java.util.Optional;
import org.bernfem.api.element.Collocation;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.linear.SparseMatrix;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellMass;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;

/** The time derivative that the corrected scheme has where no bound is at stake. */
final class GalerkinTarget {
  private final CellProgram cells;
  private final FaceStates faces;
  private final FaceLayout layout;
  private final Region atFacePoints;
  private final Region faceMoments;
  private final Routine faceRoutine;
  private final Routine solveRoutine;
  private Step turnBack = Step.none();
  private final Region rate;

  GalerkinTarget(
      CellProgram cells,
      FaceStates faces,
      Flow flow,
      VolumeResidual volume,
      DistributionScheme.Settings settings) {
    this.cells = cells;
    this.faces = faces;
    layout = cells.reference().faces();
    atFacePoints = cells.scratch(1);
    faceMoments = new Region(cells.program().scratch(layout.nodeCount()), 0, 1);
    faceRoutine = cells.program().routine();
    solveRoutine = cells.program().routine();

    Loop points = faceRoutine.loop("upwind jumps", layout.pointCount());
    State inner = faces.innerPointState(points);
    Vec jump = faces.outerPointState(points, inner.place()).values().minus(inner.values());
    atFacePoints.each(points).set(0, jump.times(flow.pointInflow(points, point -> point)));

    CellMass mass = new CellMass(cells, solveRoutine);
    Optional<Collocation> collocation = cells.reference().rule().collocation();
    if (!settings.continuous() && settings.timeDerivative().isSeriesAt(settings.degree())) {
      // Putting the series into (65) adds one more of its terms.
      rate = mass.solveBySeries(withFaceMoments(volume.moments()), settings.seriesOrder() + 1);
    } else if (collocation.isPresent()) {
      rate = mass.project(withLiftedJumps(collocation.get(), volume.atPoints()));
    } else {
      rate = mass.solve(withFaceMoments(volume.moments()));
    }
  }

  /** The rate at node k, in iteration k. */
  Expr rate(Loop loop) {
    return rate.read(loop).get(0);
  }

  /**
   * Computes the rate from the volume residual, which it overwrites. Boundary data enter through
   * their coefficients, as in the low-order scheme, so that both let in the same mass.
   */
  Step compute() {
    return faces.evaluateCoefficients().then(faceRoutine).then(turnBack).then(solveRoutine);
  }

  /** Adds (13). */
  private Region withFaceMoments(Region moments) {
    turnBack = faces.appendMoments(faceRoutine, atFacePoints, faceMoments);
    Loop loop = solveRoutine.loop("face residual", layout.nodeCount());
    moments.at(loop, layout::cellNode).add(0, faceMoments.read(loop));
    return moments;
  }

  /** Adds the point values whose moments are (13). */
  private Region withLiftedJumps(Collocation collocation, Region atPoints) {
    LinearMap divergence = collocation.negativeDivergence();
    SparseMatrix.Builder lifting =
        SparseMatrix.builder(divergence.outputSize(), layout.pointCount());
    for (int facePoint = 0; facePoint < layout.pointCount(); facePoint++) {
      double[] fluxes = new double[divergence.inputSize()];
      fluxes[fluxes.length - layout.pointCount() + facePoint] = -1;
      double[] column = divergence.apply(fluxes);
      for (int point = 0; point < column.length; point++) {
        lifting.add(point, facePoint, column[point]);
      }
    }
    Region lifted = cells.scratch(1);
    cells
        .maps()
        .apply(solveRoutine, "lifting", LinearMap.of(lifting.build()), atFacePoints, lifted);
    Loop loop = solveRoutine.loop("point rate", divergence.outputSize());
    atPoints.each(loop).add(0, lifted.read(loop));
    return atPoints;
  }
}
