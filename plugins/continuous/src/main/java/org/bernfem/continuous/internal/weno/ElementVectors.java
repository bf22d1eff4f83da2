package org.bernfem.continuous.internal.weno;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.dg.internal.pairs.NodalSource;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/**
 * The stage of one cell, (45) and (46) of Kuzmin, Hajduk and Vedral: its nodes move toward the
 * intermediate average plus their limited antidiffusive contributions (42).
 *
 * <p>The contributions are kept over Δt_e, as rates times the lumped mass, so that none is infinite
 * where nothing moves.
 */
final class ElementVectors {
  private final FieldPass.Draft pass;
  private final CellProgram cells;
  private final int width;
  private final Function<Loop, CellAverages.Intermediate> averages;
  private final Region sources;

  /** For each variable. */
  private final List<Contributions> contributions;

  /** Appends the raw contributions for the cells' shares of the target. */
  ElementVectors(
      FieldPass.Draft pass,
      GalerkinKernels kernels,
      CellAverages cellAverages,
      double[] shares,
      Optional<CellValues> factors) {
    this.pass = pass;
    cells = pass.cells();
    width = cells.width();
    averages = cellAverages.reader(pass);
    sources = cells.scratch(width);
    NodalSource.append(cells, pass.routine(), kernels.pairs().lawTerms(), sources);
    contributions =
        Stream.generate(() -> new Contributions(cells, pass.routine())).limit(width).toList();
    Region faceTerms = appendFaceTerms(kernels);
    Loop nodes = pass.overNodes("antidiffusion");
    Vec share = pass.field(shares, width).read(nodes);
    Vec target = share.times(cells.geometry().lumpedMass(nodes)).plus(faceTerms.read(nodes));
    Vec raw =
        target
            .minus(sources.read(nodes))
            .minus(lowOrder(nodes, averages.apply(nodes).unlimitedOutflow()));
    Expr factor =
        factors.map(values -> pass.values(values).readFirst(nodes).get(0)).orElse(Expr.ONE);
    for (int variable = 0; variable < width; variable++) {
      contributions.get(variable).setRaw(nodes, raw.get(variable).times(factor));
    }
  }

  /**
   * A share has DG's fluxes through inner faces, and the average has the group fluxes. Their
   * difference is spread over the face's nodes, where it cancels with the neighbour's.
   */
  private Region appendFaceTerms(GalerkinKernels kernels) {
    FaceLayout faces = cells.reference().faces();
    Function<Loop, Vec> difference =
        sum -> kernels.galerkin().faceMoments(sum).minus(kernels.pairs().face(sum).laxFriedrichs());
    Region byFace = cells.sumByFace(pass.routine(), "flux differences", width, difference);
    Region byNode = cells.scratch(width);
    byNode.clear(pass.routine(), cells.nodeCount());
    CellConstants onBoundary = pass.boundaryFaces();
    Loop spread = kernels.pairs().overFaceNodes(pass.routine(), "face terms");
    Expr share =
        Expr.ONE.minus(onBoundary.get(spread, faces::faceOfNode)).times(cells.shareOfFace(spread));
    byNode.at(spread, faces::cellNode).add(0, byFace.read(spread, faces::faceOfNode).times(share));
    return byNode;
  }

  /** The lumped mass times the low-order rate (19) at node k in iteration k, without the source. */
  private Vec lowOrder(Loop nodes, Vec outflow) {
    Vec rate = averages.apply(nodes).rate(cells.state().read(nodes), outflow);
    return rate.times(cells.geometry().lumpedMass(nodes));
  }

  /**
   * Appends element limiters, given the lower and then the upper bounds of node k in iteration k.
   */
  void limit(List<ElementLimiter> limiters, Function<Loop, Vec> bounds) {
    Loop nodes = pass.overNodes("capacities");
    CellAverages.Intermediate own = averages.apply(nodes);
    Expr scale = own.speed().times(cells.geometry().lumpedMass(nodes));
    Vec both = bounds.apply(nodes);
    for (int variable = 0; variable < width; variable++) {
      Expr value = own.value().get(variable);
      Vec room = Vec.of(both.get(variable).minus(value), both.get(width + variable).minus(value));
      contributions.get(variable).setRoom(nodes, room.times(scale));
    }
    contributions.forEach(ofVariable -> ofVariable.limit(limiters));
  }

  /**
   * Appends the stage, with one factor for all contributions that keeps some quantities positive.
   */
  void finish(List<Quantity> positive) {
    Region factor = cells.scratch(1);
    factor.each(pass.once("whole factor")).set(0, Expr.ONE);
    if (!positive.isEmpty()) {
      Loop nodes = pass.overNodes("positive factor");
      CellAverages.Intermediate own = averages.apply(nodes);
      Vec change =
          limited(nodes).times(cells.geometry().inverseLumpedMass(nodes).over(own.speed()));
      Expr share =
          new PositivityLimiter(cells.space().law(), positive)
              .admissibleShare(cells.nodeState(nodes).with(own.value()), change);
      factor.atFirst(nodes).lower(0, Vec.of(share));
    }
    Loop nodes = pass.overNodes("stage");
    Vec total =
        lowOrder(nodes, averages.apply(nodes).outflow())
            .plus(limited(nodes).times(factor.readFirst(nodes).get(0)))
            .plus(sources.read(nodes));
    cells.writeStage(nodes, cells.geometry().inverseLumpedMass(nodes), total);
  }

  private Vec limited(Loop nodes) {
    return Vec.of(width, variable -> contributions.get(variable).value(nodes));
  }
}
