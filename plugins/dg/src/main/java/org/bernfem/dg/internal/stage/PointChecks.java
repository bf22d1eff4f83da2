package org.bernfem.dg.internal.stage;

import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Survey;
import org.bernfem.dg.internal.cell.SymbolicCell;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.passes.FieldSurvey;
import org.bernfem.space.internal.passes.Maxima;

/**
 * The stage and the survey of plain DG for a state that is physical at its points, though not in
 * its coefficients. The step keeps the next means physical, for the flux {@code lax-friedrichs}
 * (Zhang and Shu, 2010).
 */
public final class PointChecks {
  private static final int MEANS = 0;
  private static final int SPECTRAL = 1;

  private final GalerkinPasses passes;
  private final double radiusFactor;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Runnable stage;
  private final Runnable survey;

  public PointChecks(GalerkinPasses passes, double radiusFactor) {
    this.passes = passes;
    this.radiusFactor = radiusFactor;
    fields = new FieldSurvey(passes);
    rates = new Maxima(passes, 2);
    stage =
        passes.compile(
            passes.withRate(
                "stage",
                group ->
                    Step.inTurn(
                        group.target().evaluate(),
                        measuringRates(group),
                        group.target().takeStage())));
    survey =
        passes.compile(
            passes
                .overAll(
                    "survey",
                    group ->
                        Step.inTurn(
                            group.faces().gather(),
                            group.faces().evaluate(),
                            measuringRates(group),
                            measuringFields(group)))
                .then(fields.reducing(rates)));
  }

  private Step measuringFields(GalerkinKernels group) {
    CellProgram cells = group.cells();
    Routine routine = cells.program().routine();
    Region values = cells.scratch(cells.width());
    cells
        .maps()
        .apply(routine, "values", cells.reference().rule().evaluation(), cells.state(), values);
    Loop points = routine.loop("extrema", cells.reference().rule().size());
    fields.include(
        cells, points, new State(values.read(points), cells.places().volumePoint(points)));
    Loop onFaces = routine.loop("extrema", cells.reference().faces().pointCount());
    fields.include(cells, onFaces, group.faces().innerPointState(onFaces));
    fields.addTotals(cells, routine.loop("totals", cells.nodeCount()));
    return Step.of(routine);
  }

  private Step measuringRates(GalerkinKernels group) {
    CellProgram cells = group.cells();
    ConservationLaw law = cells.space().law();
    Routine routine = cells.program().routine();
    // The fastest wave, the boundary's measure, and the cell's.
    Region totals = cells.scratch(3);
    totals.clear(routine, 1);
    Loop points = routine.loop("face speeds", cells.reference().faces().pointCount());
    State inner = group.faces().innerPointState(points);
    State outer = group.faces().outerPointState(points, inner.place());
    // The finer cells' projection need not be physical, and their own bounds are the tighter.
    Expr isSplit =
        cells
            .hangingFaces()
            .map(own -> own.isSplit(points, cells.reference().faces()::faceOfPoint))
            .orElse(Expr.ZERO);
    Expr speed =
        law.waveSpeed(
            inner,
            outer.with(Vec.choose(isSplit, inner.values(), outer.values())),
            cells.geometry().facePoint(points, point -> point).normal());
    totals
        .atFirst(points)
        .raise(
            0, Vec.of(Expr.choose(speed.equalTo(speed), speed, Expr.of(Double.POSITIVE_INFINITY))));
    totals.atFirst(points).add(1, cells.facePointMeasure(points));
    Loop nodes = routine.loop("measure", cells.nodeCount());
    totals.atFirst(nodes).add(2, cells.geometry().lumpedMass(nodes));
    Loop last = routine.loop("step rates", cells.nodeCount());
    Vec own = totals.readFirst(last);
    Expr outflow = own.get(0).times(own.get(1));
    Expr reaction = Sources.reactionRate(law, cells.nodeState(last));
    rates.includeStrictly(
        cells,
        last,
        MEANS,
        Vec.of(
                outflow.over(
                    own.get(2)
                        .times(SymbolicCell.boundaryShare(cells.reference().element().degree()))),
                outflow.times(cells.geometry().stiffness(last)))
            .map(reaction::plus));
    return Step.of(routine);
  }

  /** Takes the stage, and returns the bound on its Euler step. */
  public double takeStage() {
    return rates.stepBoundFrom(stage);
  }

  public Survey survey(double time, FieldArray state) {
    passes.enter(time, state);
    survey.run();
    return fields.conclude(
        time, state, 1 / Math.abs(rates.get(MEANS)), radiusFactor * Math.abs(rates.get(SPECTRAL)));
  }
}
