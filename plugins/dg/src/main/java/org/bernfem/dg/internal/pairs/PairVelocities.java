package org.bernfem.dg.internal.pairs;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.Quadrature;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.equation.Place;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.cells.HangingFaces;
import org.bernfem.space.internal.cells.VelocityCache;
import org.bernfem.space.internal.layout.FaceLayout;

/**
 * For transport by a velocity field v, the numbers v·c of all pairs. They are balanced on the
 * subcell graph so that their sum at a node is the Galerkin scheme's moment of div v. A flow
 * without divergence then has none at any node either, and keeps its bounds.
 */
final class PairVelocities {
  private final CellProgram cells;
  private final FaceStates faces;
  private final Vec velocity;

  private final Region onLinks;
  private final Region onFaceNodes;

  PairVelocities(CellProgram cells, FaceStates faces, Vec velocity) {
    this.cells = cells;
    this.faces = faces;
    this.velocity = velocity;
    VelocityCache cache = cells.cache(velocity);
    onLinks = cache.reserve(cells.reference().links().size(), 1);
    onFaceNodes = cache.reserve(cells.reference().faces().nodeCount(), 1);
    Routine faceRoutine = cells.program().routine();
    cache.append(
        Step.of(faceRoutine).then(appendFaceMoments(faceRoutine)).then(buildLinkRoutine()));
  }

  Expr alongLink(Loop loop) {
    return onLinks.read(loop).get(0);
  }

  Expr acrossFace(Loop loop) {
    return onFaceNodes.read(loop).get(0);
  }

  private Step appendFaceMoments(Routine routine) {
    FaceLayout layout = cells.reference().faces();
    Region atPoints = cells.scratch(1);
    Loop loop = routine.loop("face velocity", layout.pointCount());
    Place inside = cells.places().facePoint(loop, point -> point);
    Vec own = inside.evaluate(velocity);
    boolean jumps = velocity.symbols().contains("material");
    Vec mean =
        jumps
            ? own.plus(cells.places().across(loop, inside, layout::faceOfPoint).evaluate(velocity))
                .times(0.5)
            : own;
    atPoints
        .each(loop)
        .set(0, mean.dot(cells.geometry().facePoint(loop, point -> point).vector()).times(0.5));
    return faces.appendMoments(routine, atPoints, onFaceNodes);
  }

  private Routine buildLinkRoutine() {
    Routine routine = cells.program().routine();

    List<SubcellGraph.Link> links = cells.reference().links();
    IntUnaryOperator first = link -> links.get(link).first();
    IntUnaryOperator second = link -> links.get(link).second();
    Region defects = appendVolumeMoments(routine);
    Region potential = cells.scratch(1);

    cells.hangingFaces().ifPresent(hanging -> appendPartners(routine, hanging, defects));
    Loop guess = routine.loop("link velocity", links.size());
    Expr along =
        cells
            .places()
            .link(guess)
            .evaluate(velocity)
            .dot(cells.geometry().linkGradients(guess).get(0).vector());
    onLinks.each(guess).set(0, along);
    defects.at(guess, first).add(0, along.negated());
    defects.at(guess, second).add(0, along);
    cells
        .maps()
        .apply(
            routine,
            "potential",
            cells.reference().element().subcellGraph().potential(),
            defects,
            potential);

    Loop balance = routine.loop("balanced velocity", links.size());
    Vec difference = potential.read(balance, first).minus(potential.read(balance, second));
    onLinks
        .each(balance)
        .add(0, difference.times(balance.constant(link -> links.get(link).weight())));
    return routine;
  }

  /**
   * A node of a split face has its partners' numbers for its own, and leaves the difference to its
   * links.
   */
  private void appendPartners(Routine routine, HangingFaces hanging, Region defects) {
    FaceLayout layout = cells.reference().faces();
    Region sums = cells.scratch(1);
    hanging.onEachFace(
        routine,
        face -> hanging.split(face).projection().transposed().then(hanging.split(face).sum()),
        onFaceNodes,
        layout::firstNode,
        sums,
        layout::firstNode);
    Loop loop = routine.loop("partners' velocities", layout.nodeCount());
    Loop.Cursor node = onFaceNodes.each(loop);
    Expr own = node.get(0);
    Expr chosen =
        Expr.choose(hanging.isSplit(loop, layout::faceOfNode), sums.read(loop).get(0), own);
    node.set(0, chosen);
    defects.at(loop, layout::cellNode).add(0, own.minus(chosen));
  }

  /** For each node, -½ ∫ ∇φ·v. */
  private Region appendVolumeMoments(Routine routine) {
    Quadrature rule = cells.reference().rule();
    Region atPoints = cells.scratch(cells.reference().dimension());
    Region moments = cells.scratch(1);
    Loop points = routine.loop("volume velocity", rule.size());
    Vec physical = cells.places().volumePoint(points).evaluate(velocity);
    atPoints.each(points).set(0, cells.inReference(points, physical).times(-0.5));
    cells
        .maps()
        .apply(
            routine,
            "velocity moments",
            rule.gradientMoments(),
            new Region(atPoints.buffer(), 0, 1),
            moments);
    return moments;
  }
}
