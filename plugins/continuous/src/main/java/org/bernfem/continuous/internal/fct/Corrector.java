package org.bernfem.continuous.internal.fct;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import org.bernfem.api.element.SubcellGraph;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;

/** Adds the limited antidiffusion to the prediction, section 4 of Lohmann et al., cell by cell. */
final class Corrector implements Runnable {

  private final FctScheme.Settings settings;
  private final Predictor predictor;
  private final List<ElementLimiter> limiters;
  private final double[] lumpedMasses;
  private final NodeField bounds;
  private final NodeField signedSums;
  private final Optional<SmoothnessIndicator> indicator;
  private final Steps steps = new Steps();

  Corrector(
      Passes<?> passes,
      Continuity continuity,
      Predictor predictor,
      FctScheme.Settings settings,
      List<ElementLimiter> limiters) {
    this.settings = settings;
    this.predictor = predictor;
    this.limiters = limiters;
    lumpedMasses = continuity.lumpedMasses();
    bounds = continuity.nodes().newField(2);
    signedSums = continuity.nodes().newField(2);
    steps.add(new FieldPass(passes, this::writeBounds));
    steps.add(bounds::widen);
    indicator =
        Optional.of(settings.indicator())
            .filter(kind -> kind != FctScheme.Indicator.NONE)
            .map(
                kind ->
                    new SmoothnessIndicator(steps, passes, continuity.nodes(), predictor, kind));
    if (settings.zalesak()) {
      steps.add(new FieldPass(passes, pass -> antidiffusion(pass).sumBySign(signedSums.in(pass))));
      steps.add(signedSums::sum);
    }
    steps.add(new FieldPass(passes, this::writeCorrection));
  }

  @Override
  public void run() {
    steps.run();
  }

  private void writeBounds(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Region own = bounds.in(pass);
    Region values = cells.scratch(1);
    Loop start = pass.overNodes("own bounds");
    Expr value = predictor.result(pass, start);
    Expr slack =
        settings.limitBoundary()
            ? Expr.ZERO
            : pass.boundaryNodes().get(start, node -> node).times(PackedBounds.UNBOUNDED);
    values.each(start).set(0, value);
    own.each(start).set(0, Vec.of(value.minus(slack), value.plus(slack)));
    if (settings.stencil() == FctScheme.Stencil.SUBCELL) {
      List<SubcellGraph.Link> links = cells.reference().links();
      Loop loop = pass.routine().loop("subcell bounds", links.size());
      IntUnaryOperator first = link -> links.get(link).first();
      IntUnaryOperator second = link -> links.get(link).second();
      PackedBounds.widen(own.at(loop, first), Bounds.at(values.read(loop, second)));
      PackedBounds.widen(own.at(loop, second), Bounds.at(values.read(loop, first)));
    } else {
      CellRange range = CellRange.of(cells, pass.routine(), values::read);
      Loop spread = pass.overNodes("element bounds");
      PackedBounds.widen(own.each(spread), PackedBounds.unpack(range.read(spread)));
    }
  }

  private Antidiffusion antidiffusion(FieldPass.Draft pass) {
    return new Antidiffusion(pass, predictor, settings.subcells());
  }

  private void writeCorrection(FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Antidiffusion antidiffusion = antidiffusion(pass);
    Region sums = signedSums.in(pass);
    if (!settings.zalesak()) {
      antidiffusion.sumBySign(sums);
    }
    antidiffusion.limit(appendNodalFactors(pass, sums), limiters);
    Region corrections = antidiffusion.sum();
    Loop nodes = pass.overNodes("corrected step");
    Expr change = corrections.read(nodes).get(0).times(cells.geometry().inverseLumpedMass(nodes));
    cells.result().each(nodes).set(0, predictor.result(pass, nodes).plus(change));
  }

  /**
   * The share of its losses and of its gains that each node can take: R of (39) or (41), and (52).
   */
  private Region appendNodalFactors(FieldPass.Draft pass, Region sums) {
    CellProgram cells = pass.cells();
    Optional<Region> smoothness = indicator.map(own -> own.append(pass));
    Region shares = cells.scratch(2);
    Loop loop = pass.overNodes("nodal factors");
    Expr mass =
        settings.zalesak()
            ? pass.field(lumpedMasses, 1).read(loop).get(0)
            : cells.geometry().lumpedMass(loop);
    Expr predicted = predictor.result(pass, loop);
    Vec room = bounds.in(pass).read(loop).map(bound -> bound.minus(predicted).times(mass).abs());
    Expr least = smoothness.map(region -> region.readFirst(loop).get(0)).orElse(Expr.ZERO);
    Vec wanted = sums.read(loop).map(Expr::abs);
    BinaryOperator<Expr> share =
        (has, wants) -> Expr.choose(wants.greaterThan(has), has.over(wants).max(least), Expr.ONE);
    shares.each(loop).set(0, room.zip(wanted, share));
    return shares;
  }
}
