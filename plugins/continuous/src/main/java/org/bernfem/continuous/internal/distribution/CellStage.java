package org.bernfem.continuous.internal.distribution;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.plan.Step;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.element.Subcells;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.FaceStates;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;

/** The routines of one group of cells: the low-order predictor (63) and its correction (76). */
final class CellStage implements Passes.Kernels {
  private final CellProgram cells;
  private final FaceStates faces;
  private final Flow flow;
  private final CellBounds bounds;
  private final VolumeResidual volume;
  private final boolean predictsFromVolume;
  private final Optional<GalerkinTarget> target;
  private final Optional<JoinedRates.View> joined;
  private final Region residual;
  private final Routine predictor;
  private final Routine update;

  CellStage(
      CellProgram cells,
      Vec velocity,
      DistributionScheme.Settings settings,
      List<ElementLimiter> limiters,
      Optional<JoinedRates> joinedRates,
      NodeField joinedBounds) {
    this.cells = cells;
    joined = joinedRates.map(rates -> rates.in(cells));
    faces = new FaceStates(cells);
    flow = new Flow(cells, faces, velocity);
    bounds = CellBounds.of(cells, faces, flow, joinedBounds);
    volume = VolumeResidual.of(cells, flow, bounds);
    predictsFromVolume = !settings.lowOrder().isMatrixBased();
    residual = cells.scratch(1);
    predictor = cells.program().routine();
    appendVolumeTerm(settings);
    appendLumpedFaceTerm();

    target =
        limiters.isEmpty()
            ? Optional.empty()
            : Optional.of(new GalerkinTarget(cells, faces, flow, volume, settings));
    update = cells.program().routine();
    Optional<Contributions> corrections = target.map(rate -> appendCorrections(rate, limiters));
    Loop nodes = update.loop("stage", cells.nodeCount());
    Expr lowOrder = lowOrderResidual(nodes);
    Expr correction = corrections.map(limited -> limited.value(nodes)).orElse(Expr.ZERO);
    Vec total = Vec.of(lowOrder.plus(correction));
    cells.writeStage(nodes, cells.geometry().inverseLumpedMass(nodes), total);
  }

  private void appendVolumeTerm(DistributionScheme.Settings settings) {
    LowOrderScheme scheme = settings.lowOrder();
    switch (scheme) {
      case DISCRETE_UPWINDING -> new Upwinding(cells, flow).appendPlain(faces, predictor, residual);
      case PRECONDITIONED_UPWINDING ->
          new Upwinding(cells, flow).appendPreconditioned(predictor, residual);
      case RUSANOV -> Rusanov.append(cells, flow, bounds, volume.moments(), predictor, residual);
      case CORRECTED_RUSANOV -> {
        Rusanov.append(cells, flow, bounds, volume.moments(), predictor, residual);
        Rusanov.appendCorrection(cells, predictor, residual);
      }
      case ELEMENT_DISTRIBUTION ->
          new Distribution(cells, bounds, volume.moments(), predictor).overElement(residual);
      case SUBCELL_RUSANOV, SUBCELL_DISTRIBUTION -> {
        Subcells net = new Subcells(cells.reference().element(), cells.linearElement());
        SubcellShares shares =
            new SubcellShares(
                cells, flow, net, scheme == LowOrderScheme.SUBCELL_RUSANOV, predictor);
        new Distribution(cells, bounds, volume.moments(), predictor)
            .overSubcells(shares, settings.failsafe(), residual);
      }
    }
  }

  /** Adds (33). */
  private void appendLumpedFaceTerm() {
    FaceLayout layout = cells.reference().faces();
    Loop loop = predictor.loop("lumped faces", layout.nodeCount());
    Vec jump = faces.outerNodes().read(loop).minus(cells.state().read(loop, layout::cellNode));
    residual.at(loop, layout::cellNode).add(0, jump.times(flow.nodeInflow(loop)));
  }

  /** The contributions (65) with the capacities (30), limited. */
  private Contributions appendCorrections(GalerkinTarget rate, List<ElementLimiter> limiters) {
    Contributions contributions = new Contributions(cells, update);
    Loop nodes = update.loop("antidiffusion", cells.nodeCount());
    Expr mass = cells.geometry().lumpedMass(nodes);
    Expr lowOrder = lowOrderResidual(nodes);
    Expr massOverStep = mass.over(StageParameters.eulerStep(nodes.at(cells.parameters())));
    Expr highOrder =
        joined.map(view -> view.shares().read(nodes).get(0)).orElseGet(() -> rate.rate(nodes));
    contributions.setRaw(nodes, highOrder.times(mass).minus(ownResidual(nodes)));
    contributions.setRoom(nodes, room(nodes).map(room -> room.times(massOverStep).minus(lowOrder)));
    contributions.limit(limiters);
    return contributions;
  }

  @Override
  public CellProgram cells() {
    return cells;
  }

  FaceStates faces() {
    return faces;
  }

  Flow flow() {
    return flow;
  }

  CellBounds bounds() {
    return bounds;
  }

  boolean isCorrected() {
    return target.isPresent();
  }

  /** The lumped mass times the low-order rate at node k in iteration k, after {@link #predict}. */
  Expr lowOrderResidual(Loop loop) {
    return joined
        .map(view -> view.lowOrder().read(loop).get(0).times(cells.geometry().lumpedMass(loop)))
        .orElseGet(() -> ownResidual(loop));
  }

  /** The same from this cell alone, which differs for continuous elements. */
  Expr ownResidual(Loop loop) {
    return residual.read(loop).get(0);
  }

  /** The Galerkin rate that the cell has by itself, after {@link #computeOwnTarget}. */
  Expr ownTarget(Loop loop) {
    return target.orElseThrow().rate(loop);
  }

  Step computeOwnTarget() {
    return computeVolume().then(target.orElseThrow().compute());
  }

  /** The lower and the upper bound, less the coefficient, at node k in iteration k. */
  Vec room(Loop loop) {
    Expr value = cells.state().read(loop).get(0);
    return bounds.atNodes().read(loop).map(bound -> bound.minus(value));
  }

  /** Gathers a batch, and makes its outer coefficients ready. */
  Step prepare() {
    return faces.gather().then(faces.patchNodes());
  }

  /** Computes the low-order residual of a prepared batch. */
  Step predict() {
    return (predictsFromVolume ? computeVolume() : Step.none()).then(predictor);
  }

  /** Corrects the prediction, and writes the stage's result. */
  Step finish() {
    return target
        .filter(own -> joined.isEmpty())
        .map(own -> predictsFromVolume ? own.compute() : computeOwnTarget())
        .orElse(Step.none())
        .then(update);
  }

  private Step computeVolume() {
    return bounds.findRange().then(volume.compute());
  }
}
