package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;

/** The Galerkin volume residual (12), by sum factorisation. */
final class VolumeResidual {
  private final Region atPoints;
  private final Region moments;
  private final Routine routine;

  VolumeResidual(CellProgram cells, Flow flow, CellBounds bounds) {
    Quadrature rule = cells.reference().rule();
    Region heights = cells.scratch(1);
    Region gradients = cells.scratch(1);
    atPoints = cells.scratch(1);
    moments = cells.scratch(1);
    routine = cells.program().routine();

    // Measured from the cell's minimum, round-off scales with the cell's range. Otherwise the noise
    // of a nearly constant cell, divided by that range, would set the step bound.
    Loop nodes = routine.loop("heights", cells.nodeCount());
    heights.each(nodes).set(0, cells.state().read(nodes).get(0).minus(bounds.range(nodes).get(0)));

    cells
        .maps()
        .apply(
            routine, "weighted gradients", rule.gradientMoments().transposed(), heights, gradients);
    Loop points = routine.loop("transport", rule.size());
    Vec gradient = new Region(gradients.buffer(), 0, cells.reference().dimension()).read(points);
    atPoints
        .each(points)
        .set(
            0,
            flow.atPoint(points, point -> point)
                .dot(gradient)
                .times(points.constant(point -> -1 / rule.weight(point))));
    cells.maps().apply(routine, "transport moments", rule.moments(), atPoints, moments);
  }

  /** -v·∇u times the ratio of measures, at each quadrature point. */
  Region atPoints() {
    return atPoints;
  }

  /** The residual of each node. */
  Region moments() {
    return moments;
  }

  /** Computes both, once the cell's range is known. */
  Step compute() {
    return Step.of(routine);
  }
}
