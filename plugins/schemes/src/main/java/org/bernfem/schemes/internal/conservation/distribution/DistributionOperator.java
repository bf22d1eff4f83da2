package org.bernfem.schemes.internal.conservation.distribution;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.continuous.NodeField;
import org.bernfem.schemes.internal.conservation.shared.continuous.SharedNodes;
import org.bernfem.schemes.internal.conservation.shared.operator.BatchOperator;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.toolkit.internal.space.Batch;

/** The passes of a stage: the cells' ranges, their joining at shared points, and the update. */
final class DistributionOperator extends BatchOperator {
  private final Passes<CellStage> passes;
  private final Optional<ContinuousForm> continuous;
  private final NodeField bounds;
  private final Maxima rates;
  private final FieldSurvey fields;
  private final List<SharpStepRates> stepRates;
  private final Runnable rangePass;

  private final Runnable stagePass;
  private final Runnable surveyPass;

  DistributionOperator(Passes<CellStage> passes, Optional<ContinuousForm> continuous) {
    super(passes, /* keepsRange= */ true, continuous.map(ContinuousForm::continuity));
    this.passes = passes;
    this.continuous = continuous;
    bounds =
        continuous
            .map(form -> form.continuity().nodes())
            .orElseGet(() -> new SharedNodes(passes.space()))
            .newField(2);
    rates = new Maxima(passes, SharpStepRates.COUNT);
    fields = new FieldSurvey(passes);

    stepRates = passes.groups().stream().map(stage -> new SharpStepRates(stage, rates)).toList();
    rangePass = rangePass();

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
              stepRates.get(batch.group().index()).measureSpectral(frame);
              fields.measure(frame, batch);
            });
    passes.compile();
  }

  private Runnable rangePass() {
    return passes.overAll(
        (frame, batch, stage) -> {
          passes.bind(frame, batch, stage.bounds().atNodes(), bounds.values());
          stage.bounds().start(frame);
          if (stage.faces().patches().areIn(batch)) {
            stage.prepare(frame, batch, passes.parameters().time());
            stage.bounds().includeInflow(frame);
          }
        });
  }

  private void predict(Frame frame, Batch batch, CellStage stage) {
    passes.bind(frame, batch, stage.bounds().atNodes(), bounds.values());
    stage.prepare(frame, batch, passes.parameters().time());
    stage.predict(frame);
    stepRates.get(batch.group().index()).measureSharp(frame);
  }

  /** Finds the bounds, takes a pass that predicts, and returns the sharp bound on the step. */
  private double predictBy(Runnable pass) {
    continuous.ifPresent(ContinuousForm::findLowOrder);
    rangePass.run();
    bounds.widen();
    rates.collectFrom(pass);
    return 1 / rates.get(SharpStepRates.SHARP);
  }

  @Override
  public boolean isLimited() {
    return true;
  }

  @Override
  protected double takeStage(double[] into) {
    continuous.ifPresent(ContinuousForm::findTarget);
    return predictBy(stagePass);
  }

  @Override
  public Survey survey(double time, double[] state) {
    passes.enter(time, state);
    fields.reset();
    double bound = predictBy(surveyPass);
    return fields.conclude(time, state, bound, rates.get(SharpStepRates.SPECTRAL));
  }
}
