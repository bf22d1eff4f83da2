package org.bernfem.dg.internal.stage;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.mesh.AdaptiveMesh;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.pairs.Pairs;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.FineFaceValues;
import org.bernfem.space.internal.cells.HangingFaces;

/**
 * The pairs across hanging faces in a limited stage. The fine cell limits them as any others,
 * within its own bounds, and leaves what they give to its partners. A coarse node sums that over
 * its partners, so its stage is a convex combination of bar states too.
 */
final class HangingPairs {
  private final int width;

  /**
   * At each node of a fine face: its partner's imbalance, that one's limited bar state, and the
   * viscosity. Over fixed variables, it is followed by whether the pair blocks its face.
   */
  private final FineFaceValues left;

  /** It is collective. */
  HangingPairs(DiscreteSpace space, AdaptiveMesh mesh) {
    width = space.width();
    left = new FineFaceValues(space, mesh, 2 * width + (space.balance().fixedCount() > 0 ? 2 : 1));
  }

  Plan sharing() {
    return left.sharing();
  }

  /** The step of the fine cells, once their face moments are known. */
  Step leaving(GalerkinKernels group, LimitedFaces faces) {
    Pairs pairs = group.pairs();
    Region own = left.in(group.cells());
    Routine routine = group.cells().program().routine();
    faces.appendTerms(
        routine,
        (loop, terms, galerkinFlux) -> {
          Vec expansion = pairs.compresses() ? terms.rightFlux().times(-2) : Vec.zero(width);
          Vec imbalance =
              terms
                  .rightDifference()
                  .plus(terms.leftFlux())
                  .plus(terms.rightFlux())
                  .minus(galerkinFlux);
          own.each(loop)
              .set(
                  0,
                  imbalance
                      .plus(expansion)
                      .concat(expansion.negated())
                      .concat(Vec.of(terms.pair().viscosity()))
                      .concat(pairs.mayBlockFaces() ? Vec.of(pairs.blocksFace(loop)) : Vec.of()));
        });
    faces.appendRim(routine, (loop, moved) -> own.each(loop).add(0, moved.negated()));
    faces.appendLimiting(
        routine,
        /* keepsFluxes= */ false,
        Optional.empty(),
        (loop, pair, passed) ->
            own.each(loop).add(width, pair.right().scaledBarState().minus(passed)));
    return pairs.prepare().then(routine);
  }

  /** The step of the coarse cells, which adds to the sums of their nodes. */
  Step collecting(
      GalerkinKernels group, Region imbalance, Region assembled, Region outflow, Region blocked) {
    CellProgram cells = group.cells();
    HangingFaces hanging = cells.hangingFaces().orElseThrow();
    List<Region> sums =
        Stream.of(width, width, group.pairs().mayBlockFaces() ? 2 : 1).map(cells::scratch).toList();
    Step step =
        Step.inTurn(
            IntStream.range(0, sums.size())
                .mapToObj(
                    k ->
                        hanging.fromFiner(
                            left.slice(cells, k * width, sums.get(k).width()),
                            face -> hanging.split(face).sum(),
                            sums.get(k))));
    Routine routine = cells.program().routine();
    Loop loop = group.pairs().overFaceNodes(routine, "hanging pairs");
    IntUnaryOperator node = group.pairs()::inner;
    Expr isSplit = hanging.isSplit(loop, cells.reference().faces()::faceOfNode);
    Vec scale = sums.get(2).read(loop).slice(0, 1).times(2);
    Vec gain = sums.get(1).read(loop).minus(cells.state().read(loop, node).times(scale.get(0)));
    imbalance.at(loop, node).add(0, Vec.choose(isSplit, sums.get(0).read(loop), Vec.zero(width)));
    assembled
        .at(loop, node)
        .add(0, Vec.choose(isSplit, cells.space().balance().changing(gain), Vec.zero(width)));
    outflow.at(loop, node).add(0, Vec.choose(isSplit, scale, Vec.zero(1)));
    if (group.pairs().mayBlockFaces()) {
      blocked.atFirst(loop).add(0, Expr.choose(isSplit, sums.get(2).read(loop).get(1), Expr.ZERO));
    }
    return Step.inTurn(
            step,
            group.faces().rotationAtNodes(sums.get(0)),
            group.faces().rotationAtNodes(sums.get(1)),
            Step.of(routine))
        .where(hanging.coarseBatches());
  }
}
