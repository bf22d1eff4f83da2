package org.bernfem.continuous.internal.weno;

import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.continuous.internal.averages.CellMeans;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.FaceLayout;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.toolkit.limiting.PositivityLimiter;

/**
 * Each cell's average, and the intermediate one that its faces' fluxes give after the cell's own
 * step Δt_e: section 3 of Kuzmin, Hajduk and Vedral.
 */
final class CellAverages {
  private final GalerkinPasses passes;
  private final WenoScheme.Averages kind;
  private final PositivityLimiter admissible;
  private final int width;

  /** The averages, then the cell's measure. */
  private final CellValues averages;

  /**
   * For each cell 1 / Δt_e, what leaves it through its faces, and the same for the unlimited
   * fluxes.
   */
  private final CellValues outflows;

  private final Maxima fastest;
  private final FieldPass averagePass;
  private final Steps fluxSteps = new Steps();

  /** What the cell's nodes move toward. */
  record Intermediate(Vec average, Expr measure, Expr speed, Vec outflow, Vec unlimitedOutflow) {
    /** The low-order rate (19) of a node with these values, if so much leaves the cell. */
    Vec rate(Vec values, Vec leaving) {
      return average.minus(values).times(speed).minus(leaving.times(measure.reciprocal()));
    }

    /** The intermediate average, (20) or (41). */
    Vec value() {
      Expr step = speed.times(measure).reciprocal();
      return average.minus(
          outflow.times(Expr.choose(speed.greaterThan(Expr.ZERO), step, Expr.ZERO)));
    }
  }

  /** Takes the chain for the fluxes between averages, and what the averages must keep positive. */
  CellAverages(GalerkinPasses passes, WenoScheme.Averages kind, PairLimiting limiting) {
    this.passes = passes;
    this.kind = kind;
    admissible = new PositivityLimiter(passes.space().law(), limiting.positive());
    width = passes.space().width();
    averages = new CellValues(passes.space(), width + 1);
    outflows = new CellValues(passes.space(), 1 + 2 * width);
    fastest = new Maxima(passes, 1);
    averagePass = new FieldPass(passes, pass -> CellMeans.write(pass, averages));
    Optional<AverageFluxes> between =
        kind == WenoScheme.Averages.SUBCELL
            ? Optional.empty()
            : Optional.of(new AverageFluxes(passes, averages, limiting.chain()));
    between.ifPresent(fluxSteps::add);
    fluxSteps.add(FieldPass.withGhosts(passes, pass -> writeOutflows(pass, between)));
  }

  /** Computes all for the state of the passes, and returns the least Δt_e. It is collective. */
  double compute() {
    averagePass.run();
    return fastest.stepBoundFrom(fluxSteps);
  }

  /** What reads a cell's results in the loops of a pass. */
  Function<Loop, Intermediate> reader(FieldPass.Draft pass) {
    Region own = pass.values(averages);
    Region flows = pass.values(outflows);
    return loop -> {
      Vec first = own.readFirst(loop);
      Vec second = flows.readFirst(loop);
      return new Intermediate(
          first.slice(0, width),
          first.get(width),
          second.get(0),
          second.slice(1, 1 + width),
          second.slice(1 + width, second.size()));
    };
  }

  private void writeOutflows(FieldPass.Draft pass, Optional<AverageFluxes> between) {
    GalerkinKernels kernels = passes.withPairs(pass);
    CellProgram cells = pass.cells();
    FaceLayout faces = cells.reference().faces();
    Region byFace = cells.scratch(width);
    byFace.clear(pass.routine(), faces.faceCount());
    Region unlimited = pass.total(width);
    Loop loop = kernels.pairs().overFaceNodes(pass.routine(), "group fluxes");
    Vec flux = kernels.pairs().face(loop).laxFriedrichs();
    byFace.at(loop, faces::faceOfNode).add(0, flux);
    unlimited.atFirst(loop).add(0, flux);

    Optional<Region> subcell =
        kind == WenoScheme.Averages.LIMITED
            ? Optional.empty()
            : Optional.of(SubcellBound.append(pass, kernels, pass.values(averages)));
    Optional<Region> macro =
        between.map(fluxes -> fluxes.append(pass, byFace, kind == WenoScheme.Averages.LIMITED));
    Loop once = pass.once("outflow");
    Vec own = pass.values(averages).read(once);
    Vec all = unlimited.read(once);
    Vec outflow = macro.map(sums -> sums.read(once).slice(1, 1 + width)).orElse(all);
    State average = cells.nodeState(once).with(own.slice(0, width));
    Optional<Expr> ofMacrocell = macro.map(sums -> sums.read(once).get(0).over(own.get(width)));
    Optional<Expr> ofSubcells = subcell.map(region -> region.read(once).get(0));
    Vec loss = all.over(own.get(width));
    Expr speed =
        switch (kind) {
          case SUBCELL -> ofSubcells.orElseThrow();
          case LIMITED -> ofMacrocell.orElseThrow();
          case ADAPTIVE ->
              adapted(average, loss, ofMacrocell.orElseThrow(), ofSubcells.orElseThrow());
        };
    pass.values(outflows).each(once).set(0, Vec.of(speed).concat(outflow).concat(all));
    fastest.includeStrictly(
        cells, once, 0, Vec.of(speed.plus(Sources.reactionRate(cells.space().law(), average))));
  }

  /** Remark 1: the macrocell's step, shortened as far as the intermediate average needs. */
  private Expr adapted(State average, Vec loss, Expr ofMacrocell, Expr ofSubcells) {
    Expr share = admissible.admissibleShare(average, loss.over(ofMacrocell).negated());
    Expr needed = Expr.choose(share.greaterThan(Expr.ZERO), ofMacrocell.over(share), ofSubcells);
    return needed.min(ofSubcells).max(ofMacrocell);
  }
}
