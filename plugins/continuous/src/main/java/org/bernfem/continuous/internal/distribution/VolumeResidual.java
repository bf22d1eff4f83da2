package org.bernfem.continuous.internal.distribution;

import org.bernfem.api.element.Quadrature;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;

/**
 * The Galerkin volume residual (12), by sum factorisation.
 *
 * @param atPoints -v·∇u times the ratio of measures, at each quadrature point
 * @param moments the residual of each node
 * @param compute computes both, once the cell's range is known
 */
record VolumeResidual(Region atPoints, Region moments, Step compute) {
  static VolumeResidual of(CellProgram cells, Flow flow, CellBounds bounds) {
    Quadrature rule = cells.reference().rule();
    Region heights = cells.scratch(1);
    Region gradients = cells.scratch(1);
    Region atPoints = cells.scratch(1);
    Region moments = cells.scratch(1);
    Routine routine = cells.program().routine();

    // Measured from the cell's minimum, round-off scales with the cell's range. Otherwise the noise
    // of a nearly constant cell, divided by that range, would set the step bound.
    Loop nodes = routine.loop("heights", cells.nodeCount());
    heights.each(nodes).set(0, cells.state().read(nodes).get(0).minus(bounds.range(nodes).get(0)));

    LinearMap slopes = rule.gradientMoments().transposed();
    cells.maps().apply(routine, "weighted gradients", slopes, heights, gradients);
    Loop points = routine.loop("transport", rule.size());
    Vec gradient = new Region(gradients.buffer(), 0, cells.reference().dimension()).read(points);
    Expr slope = flow.atPoint(points, point -> point).dot(gradient);
    atPoints.each(points).set(0, slope.times(points.constant(point -> -1 / rule.weight(point))));
    cells.maps().apply(routine, "transport moments", rule.moments(), atPoints, moments);
    return new VolumeResidual(atPoints, moments, Step.of(routine));
  }
}
