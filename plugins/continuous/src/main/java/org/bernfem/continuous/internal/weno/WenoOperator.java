package org.bernfem.continuous.internal.weno;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.ElementLimiter;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Survey;
import org.bernfem.continuous.internal.element.Contributions;
import org.bernfem.continuous.internal.galerkin.Continuity;
import org.bernfem.continuous.internal.galerkin.ContinuousTarget;
import org.bernfem.continuous.internal.galerkin.GradientRecovery;
import org.bernfem.continuous.internal.galerkin.Stabilisation;
import org.bernfem.dg.internal.limiting.CellRange;
import org.bernfem.dg.internal.limiting.PackedBounds;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.GalerkinSurvey;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellValues;
import org.bernfem.space.internal.law.Sources;
import org.bernfem.space.internal.layout.Steps;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.NodeField;

/** The passes of {@code cg-weno}: averages, sensor, target and the limited stage. */
final class WenoOperator extends BatchOperator {

  private final GalerkinPasses passes;
  private final GalerkinSurvey survey;
  private final Continuity continuity;
  private final WenoScheme.Settings settings;
  private final boolean isLimited;
  private final int width;
  private final CellAverages averages;
  private final CellValues smoothness;
  private final double[] shares;
  private final Steps steps = new Steps();

  WenoOperator(
      GalerkinPasses passes,
      Continuity continuity,
      WenoScheme.Settings settings,
      PairLimiting ofAverages,
      List<ElementLimiter> limiters) {
    super(passes, /* keepsRange= */ true, Optional.of(continuity));
    survey = new GalerkinSurvey(passes, settings.radiusFactor(passes.space().mesh().dimension()));
    this.passes = passes;
    this.continuity = continuity;
    this.settings = settings;
    isLimited = !limiters.isEmpty();
    width = passes.space().width();
    averages = new CellAverages(passes, settings.averages(), ofAverages);
    smoothness = new CellValues(passes.space(), 1);
    shares = passes.newField(width);
    if (!Contributions.areDroppedBy(limiters)) {
      appendSensors();
      appendTarget();
    }
    Function<FieldPass.Draft, Function<Loop, Vec>> bounds = appendBounds();
    steps.add(FieldPass.withGhosts(passes, pass -> writeStage(pass, limiters, bounds.apply(pass))));
  }

  private void writeStage(
      FieldPass.Draft pass, List<ElementLimiter> limiters, Function<Loop, Vec> bounds) {
    Optional<CellValues> factors =
        settings.target() == WenoScheme.Target.LUMPED ? Optional.of(smoothness) : Optional.empty();
    ElementVectors vectors =
        new ElementVectors(pass, passes.withFluxes(pass), averages, shares, factors);
    if (isLimited) {
      vectors.limit(limiters, bounds);
    }
    vectors.finish(isLimited ? passes.space().positive() : List.of());
  }

  private void appendSensors() {
    if (settings.sensor() == WenoScheme.Sensor.WENO) {
      WenoSensor sensor = new WenoSensor(steps, passes, settings);
      steps.add(new FieldPass(passes, pass -> sensor.writeSensor(pass, smoothness)));
    } else {
      Expr value = settings.sensor() == WenoScheme.Sensor.SMOOTH ? Expr.ONE : Expr.ZERO;
      steps.add(
          new FieldPass(
              passes, pass -> pass.values(smoothness).each(pass.once("smoothness")).set(0, value)));
    }
    if (settings.entropySensor()) {
      EntropySensor.addTo(steps, passes, continuity, smoothness);
    }
  }

  private void appendTarget() {
    ContinuousTarget target = new ContinuousTarget(passes, continuity, passes.ownRates(), shares);
    if (settings.target() == WenoScheme.Target.GALERKIN) {
      Stabilisation stabilisation =
          new GradientRecovery(
              passes, continuity, target.loads(), 1, Optional.of(smoothness), Optional.empty());
      steps.add(() -> target.compute(stabilisation));
      return;
    }
    steps.add(target::findOwnRates);
    steps.add(new FieldPass(passes, pass -> writeLowOrderRate(pass, target.rate())));
    steps.add(() -> average(target.rate()));
    steps.add(target::share);
  }

  private void writeLowOrderRate(FieldPass.Draft pass, double[] into) {
    Loop nodes = pass.overNodes("low-order rate");
    CellAverages.Intermediate own = averages.reader(pass).apply(nodes);
    State state = pass.cells().nodeState(nodes);
    Vec source = Sources.at(passes.space().law(), state);
    pass.field(into, width)
        .each(nodes)
        .set(0, own.rate(state.values(), own.outflow()).plus(source));
  }

  /** Appends the steps that find the bounds, and returns what reads them. */
  private Function<FieldPass.Draft, Function<Loop, Vec>> appendBounds() {
    if (settings.bounds().isPresent()) {
      Vec given = Vec.of(settings.bounds().get().stream().map(Expr::of).toList());
      return pass -> loop -> given;
    }
    if (!isLimited || !settings.localBounds()) {
      return pass -> loop -> PackedBounds.unbounded(width);
    }
    NodeField bounds = continuity.nodes().newField(2 * width);
    steps.add(new FieldPass(passes, pass -> writeRange(pass, bounds)));
    steps.add(bounds::widen);
    return pass -> bounds.in(pass)::read;
  }

  /** Gives each node the range of its cell's coefficients and intermediate average. */
  private void writeRange(FieldPass.Draft pass, NodeField bounds) {
    CellProgram cells = pass.cells();
    Function<Loop, CellAverages.Intermediate> own = averages.reader(pass);
    CellRange range =
        new CellRange(cells, pass.routine(), once -> Bounds.at(own.apply(once).value()));
    range.include(nodes -> Bounds.at(cells.state().read(nodes)));
    range.spread(bounds.in(pass));
  }

  @Override
  public boolean isLimited() {
    return isLimited;
  }

  @Override
  public Survey survey(double time, FieldArray state) {
    return survey.measure(time, state, averages::compute);
  }

  @Override
  protected double takeStage() {
    double bound = averages.compute();
    steps.run();

    return isLimited ? bound : Double.POSITIVE_INFINITY;
  }
}
