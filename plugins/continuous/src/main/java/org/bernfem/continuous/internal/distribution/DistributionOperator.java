package org.bernfem.continuous.internal.distribution;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Survey;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.passes.FieldSurvey;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.passes.NodeField;
import org.bernfem.space.internal.passes.Passes;

/** The passes of a stage: the cells' ranges, their joining at shared points, and the update. */
final class DistributionOperator extends BatchOperator {
  private final Passes<CellStage> passes;
  private final Optional<ContinuousForm> continuous;
  private final NodeField bounds;
  private final Maxima rates;
  private final FieldSurvey fields;

  private final Supplier<GalerkinPasses> upwinding;
  private final Runnable rangePass;

  private final Runnable stagePass;
  private final Runnable surveyPass;

  DistributionOperator(
      Passes<CellStage> passes, NodeField bounds, Optional<ContinuousForm> continuous) {
    super(passes, /* keepsRange= */ true, continuous.map(ContinuousForm::continuity));
    this.passes = passes;
    this.continuous = continuous;
    ConservationLaw law = passes.space().law();
    upwinding =
        Suppliers.memoize(
            () ->
                new GalerkinPasses(
                    passes.space(),
                    (left, right, normal) ->
                        law.flux(left, normal)
                            .plus(law.flux(right, normal))
                            .plus(
                                left.values()
                                    .minus(right.values())
                                    .times(law.waveSpeed(left, right, normal)))
                            .times(0.5)));
    this.bounds = bounds;
    rates = new Maxima(passes, SharpStepRates.COUNT);
    fields = new FieldSurvey(passes);

    rangePass = passes.compile(passes.overAll("ranges", DistributionOperator::findRanges));
    stagePass =
        passes.compile(passes.overAll("stage", stage -> predict(stage).then(stage.finish())));
    surveyPass = passes.compile(passes.overAll("survey", this::measure).then(fields.reducing()));
  }

  private static Step findRanges(CellStage stage) {
    Step inflow = stage.prepare().then(stage.bounds().includeInflow());
    return stage.bounds().start().then(inflow.where(stage.faces().patchedBatches()));
  }

  private Step measure(CellStage stage) {
    return Step.inTurn(
        predict(stage),
        SharpStepRates.spectral(stage, rates),
        fields.measuring(stage.cells(), /* withTotals= */ true));
  }

  private Step predict(CellStage stage) {
    return Step.inTurn(stage.prepare(), stage.predict(), SharpStepRates.sharp(stage, rates));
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
  public List<BoundaryTotals> boundaryTotals(double time, FieldArray state) {
    return passes.space().mesh().boundaryPatches().isEmpty()
        ? List.of()
        : upwinding.get().boundaryTotals(time, state);
  }

  @Override
  protected double takeStage() {
    continuous.ifPresent(ContinuousForm::findTarget);
    return predictBy(stagePass);
  }

  @Override
  public Survey survey(double time, FieldArray state) {
    passes.enter(time, state);
    double bound = predictBy(surveyPass);
    return fields.conclude(time, state, bound, rates.get(SharpStepRates.SPECTRAL));
  }
}
