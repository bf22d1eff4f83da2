package org.bernfem.dg.internal.cell;

import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;

/**
 * The coefficients beyond a boundary, as an indicator should see them: the inner ones, shifted by
 * the mean jump of the values. A condition that is imposed on coefficients shows a jump of second
 * order wherever the data or the wall are curved, which would set off limiting in smooth flow.
 */
final class BoundaryJumps {
  private BoundaryJumps() {}

  /**
   * The step that writes them, after the outer coefficients have been gathered.
   *
   * @param unevenness takes the greatest mean deviation of a boundary's jump from its mean, by
   *     which data that jump along a face show
   */
  static Step impose(FieldPass.Draft pass, FaceStates states, Region unevenness) {
    CellProgram cells = pass.cells();
    FaceLayout faces = cells.reference().faces();
    int width = cells.width();
    Routine routine = cells.program().routine();
    Region sums = cells.scratch(width + 1);
    sums.clear(routine, faces.faceCount());
    Loop points = routine.loop("boundary jumps", faces.pointCount());
    sums.at(points, faces::faceOfPoint)
        .add(
            0,
            states
                .outerPoints()
                .read(points)
                .minus(states.innerPointState(points).values())
                .concat(Vec.of(Expr.ONE))
                .times(measure(cells, points)));
    Loop nodes = routine.loop("beyond a boundary", faces.nodeCount());
    Vec sum = sums.read(nodes, faces::faceOfNode);
    Loop.Cursor outer = states.outerNodes().each(nodes);
    outer.set(
        0,
        Vec.choose(
            pass.boundaryFaces().get(nodes, faces::faceOfNode),
            cells
                .state()
                .read(nodes, faces::cellNode)
                .plus(sum.slice(0, width).over(sum.get(width))),
            outer.get(0, width)));
    Region deviations = cells.scratch(width);
    deviations.clear(routine, faces.faceCount());
    Loop again = routine.loop("uneven jumps", faces.pointCount());
    Vec total = sums.read(again, faces::faceOfPoint);
    Vec deviation =
        states
            .outerPoints()
            .read(again)
            .minus(states.innerPointState(again).values())
            .minus(total.slice(0, width).over(total.get(width)));
    deviations
        .at(again, faces::faceOfPoint)
        .add(0, deviation.map(Expr::abs).times(measure(cells, again).over(total.get(width))));
    Loop each = routine.loop("unevenness", faces.faceCount());
    unevenness
        .atFirst(each)
        .raise(
            0,
            Vec.choose(
                pass.boundaryFaces().get(each, face -> face),
                deviations.read(each),
                Vec.zero(width)));
    Routine start = cells.program().routine();
    unevenness.clear(start, 1);
    Region isAtBoundary = cells.scratch(1);
    Routine marking = cells.program().routine();
    Loop once = marking.loop("at a boundary", 1);
    CellConstants masks = pass.boundaryFaces();
    isAtBoundary
        .each(once)
        .set(0, Vec.of(faces.faceCount(), face -> masks.get(once, k -> face)).sum());
    Step measuring = states.evaluate().then(routine).whereAny(isAtBoundary.buffer());
    return Step.of(start).then(Step.of(marking).then(measuring).where(states.patchedBatches()));
  }

  /** That of the plane, since an axis has none as a ring. */
  private static Expr measure(CellProgram cells, Loop facePoints) {
    return cells
        .planeGeometry()
        .facePoint(facePoints, point -> point)
        .length()
        .times(facePoints.constant(cells.reference().faces()::weight));
  }
}
