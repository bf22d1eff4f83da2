package org.bernfem.continuous.internal.averages;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.SharedNodes;

/**
 * The correction factors of Zalesak, "Fully multidimensional flux-corrected transport algorithms
 * for fluids" (1979), for the fluxes between averages.
 */
final class Zalesak {
  /** The average after a low-order step, the sum of the raw gains, and that of the raw losses. */
  private final CellValues predicted;

  /** The share of its gains that a cell can take, then that of its losses. */
  private final CellValues factors;

  private final VertexRanges ranges;
  private final FieldPass predictionPass;
  private final FieldPass factorPass;

  Zalesak(
      GalerkinPasses passes,
      SharedNodes nodes,
      CellValues averages,
      Optional<double[]> nodalValues) {
    predicted = new CellValues(passes.space(), 3);
    factors = new CellValues(passes.space(), 2);
    ranges = new VertexRanges(passes, nodes, predicted, nodalValues);
    predictionPass = FieldPass.withGhosts(passes, pass -> writePrediction(passes, pass, averages));
    factorPass = new FieldPass(passes, pass -> writeFactors(pass, averages));
  }

  /** It is collective. */
  void findFactors() {
    predictionPass.run();
    ranges.findOfCells();
    factorPass.run();
    factors.share();
  }

  /** What corrects the raw flux of face k, in iteration k. */
  BiFunction<Loop, Expr, Expr> correcting(FieldPass.Draft pass, CellConstants isBoundary) {
    Region own = pass.values(factors);
    Region across = pass.across(factors);
    return (loop, raw) -> {
      Vec inner = own.readFirst(loop);
      Vec outer =
          Vec.choose(isBoundary.get(loop, face -> face), Vec.constant(1, 1), across.read(loop));
      Expr ofGain = inner.get(0).min(outer.get(1));
      Expr ofLoss = inner.get(1).min(outer.get(0));
      return raw.times(Expr.choose(raw.greaterThan(Expr.ZERO), ofGain, ofLoss));
    };
  }

  private void writePrediction(GalerkinPasses passes, FieldPass.Draft pass, CellValues averages) {
    FaceFlows flows = new FaceFlows(pass, passes.withFluxes(pass), averages);
    Region sums = pass.total(3);
    Loop faces = pass.overFaces("raw fluxes");
    Expr lowOrder = flows.terms(faces).laxFriedrichs().get(0);
    Expr raw = lowOrder.minus(flows.galerkin(faces));
    sums.atFirst(faces).add(0, Vec.of(lowOrder, raw.max(0), raw.negated().max(0)));
    Loop once = pass.once("low-order step");
    Vec own = pass.values(averages).read(once);
    Vec totals = sums.read(once);
    Expr rate = flows.source(once).minus(totals.get(0)).over(own.get(1));
    Expr next = own.get(0).plus(rate.times(pass.stepSize(once)));
    pass.values(predicted).each(once).set(0, totals.with(0, next));
  }

  private void writeFactors(FieldPass.Draft pass, CellValues averages) {
    Loop once = pass.once("correction factors");
    Vec own = pass.values(predicted).read(once);
    Vec range = pass.values(ranges.ofCells()).read(once);
    Vec room =
        Vec.of(range.get(1).minus(own.get(0)), own.get(0).minus(range.get(0)))
            .times(pass.values(averages).read(once).get(1).over(pass.stepSize(once)));
    BinaryOperator<Expr> share =
        (has, wants) -> Expr.choose(wants.greaterThan(has), has.over(wants), Expr.ONE);
    pass.values(factors).each(once).set(0, room.zip(own.slice(1, 3), share));
  }
}
