package org.bernfem.schemes.internal.conservation.distribution;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.operator.BatchOperator;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.schemes.internal.conservation.shared.passes.PassSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.schemes.internal.shared.IndexList;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.BatchLayout;
import org.bernfem.toolkit.internal.space.Halo;
import org.bernfem.toolkit.internal.space.SharedPoints;

/** The passes of a stage: the cells' ranges, their joining at shared points, and the update. */
final class DistributionOperator extends BatchOperator {
  private final Passes<CellStage> passes;
  private final Optional<ContinuousForm> continuous;
  private final double[] bounds;
  private final Halo.Channel ghostBounds;
  private final Maxima rates;
  private final FieldSurvey fields;
  private final List<SharpStepRates> limits;
  private final Runnable rangePass;
  private final Runnable joiningPass;
  private final Runnable stagePass;
  private final Runnable surveyPass;
  private final PassSurvey survey;

  DistributionOperator(Passes<CellStage> passes, Optional<ContinuousForm> continuous) {
    super(passes.space(), passes.workers(), /* keepsRange= */ true);
    this.passes = passes;
    this.continuous = continuous;
    bounds = passes.space().layout().newArray(2);
    ghostBounds = passes.space().halo().forField(2);
    rates = new Maxima(passes.programs(), SharpStepRates.COUNT);
    fields = new FieldSurvey(passes.programs());
    survey = new PassSurvey(fields);
    limits = passes.groups().stream().map(stage -> new SharpStepRates(stage, rates)).toList();
    rangePass = rangePass();
    joiningPass = joiningPass();
    stagePass =
        passes.overAll(
            (frame, batch, stage) -> {
              predict(frame, batch, stage);
              stage.finish(frame, batch);
            });
    surveyPass =
        passes.overAll(
            (frame, batch, stage) -> {
              predict(frame, batch, stage);
              limits.get(batch.group().index()).measureSpectral(frame);
              fields.measure(frame, batch);
            });
    passes.compile();
  }

  private Runnable rangePass() {
    BatchLayout layout = passes.space().layout();
    IndexList atBoundary = new IndexList(layout.batchCount());
    for (int index = 0; index < layout.batchCount(); index++) {
      Batch batch = layout.batch(index);
      if (passes
          .groups()
          .get(batch.group().index())
          .faces()
          .patchRoutines(batch)
          .findAny()
          .isPresent()) {
        atBoundary.add(index);
      }
    }
    return passes.overAll(
        (frame, batch, stage) -> {
          passes.frames().bind(frame, batch, stage.bounds().atNodes(), bounds);
          stage.bounds().start(frame);
          if (atBoundary.contains(batch.index())) {
            prepare(frame, batch, stage);
            stage.bounds().includeInflow(frame);
          }
        });
  }

  private Runnable joiningPass() {
    DiscreteSpace space = passes.space();
    SharedPoints points = new SharedPoints(space.mesh(), space.layout(), space.matching());
    Workers.Task task = (worker, start, end) -> points.joinBounds(start, end, bounds, 1);
    return () -> passes.workers().run(points.count(), task);
  }

  private void prepare(Frame frame, Batch batch, CellStage stage) {
    passes.gather(frame, batch);
    stage.prepare(frame, batch, passes.parameters().time());
  }

  private void predict(Frame frame, Batch batch, CellStage stage) {
    passes.frames().bind(frame, batch, stage.bounds().atNodes(), bounds);
    prepare(frame, batch, stage);
    stage.predict(frame);
    limits.get(batch.group().index()).measureSharp(frame);
  }

  /** Finds the bounds, and then takes a pass that predicts. */
  private void run(Runnable pass, double time) {
    passes.parameters().setTime(time);
    continuous.ifPresent(ContinuousForm::findLowOrder);
    rangePass.run();
    ghostBounds.update(bounds);
    joiningPass.run();
    rates.reset(passes.frames());
    pass.run();
    rates.collect(passes.frames());
  }

  private double sharpBound() {
    return 1 / rates.get(SharpStepRates.SHARP);
  }

  @Override
  public long unknowns() {
    return continuous.map(form -> form.continuity().unknowns()).orElseGet(super::unknowns);
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = super.project(formulas, time, projection);
    return continuous.map(form -> form.continuity().join(data, projection)).orElse(data);
  }

  @Override
  public boolean isLimited() {
    return true;
  }

  @Override
  public double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    passes.parameters().setWeights(fromWeight, rateWeight, otherWeight);
    passes.setArrays(from, otherWeight == 0 ? from : other, into);
    passes.parameters().setTime(time);
    continuous.ifPresent(ContinuousForm::findTarget);
    run(stagePass, time);
    if (continuous.isPresent()) {
      continuous.get().join(into);
    }
    return sharpBound();
  }

  @Override
  public Survey survey(double time, double[] state) {
    passes.setArrays(state, state, state);
    fields.reset(passes.frames());
    run(surveyPass, time);
    fields.collect(passes.frames());
    survey.conclude(passes.space(), time, state, sharpBound(), rates.get(SharpStepRates.SPECTRAL));
    return survey;
  }
}
