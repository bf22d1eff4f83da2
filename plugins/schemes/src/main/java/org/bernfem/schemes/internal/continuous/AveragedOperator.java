package org.bernfem.schemes.internal.continuous;

import java.util.Arrays;
import java.util.function.Consumer;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.cells.BatchOperator;
import org.bernfem.schemes.internal.cells.FieldPass;
import org.bernfem.schemes.internal.cells.FieldSurvey;
import org.bernfem.schemes.internal.cells.Maxima;
import org.bernfem.schemes.internal.cells.PassSurvey;
import org.bernfem.schemes.internal.cells.Passes;
import org.bernfem.schemes.internal.pairs.StepRates;

/** An operator whose cells each take a stage, and whose shared nodes then take the mean. */
public abstract class AveragedOperator extends BatchOperator {
  private final Passes<GalerkinKernels> passes;
  private final Continuity continuity;
  private final Consumer<double[]> averaging;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Runnable surveyPass;
  private final double radiusFactor;
  private final PassSurvey survey;

  /** The subclass compiles the passes. Its spectral radius is that of DG times a factor. */
  protected AveragedOperator(
      Passes<GalerkinKernels> passes, Continuity continuity, double radiusFactor) {
    super(passes.space(), passes.workers(), /* keepsRange= */ true);
    this.passes = passes;
    this.continuity = continuity;
    this.radiusFactor = radiusFactor;
    averaging = continuity.averaging(passes.space().width());
    fields = new FieldSurvey(passes.programs());
    rates = new Maxima(passes.programs(), StepRates.COUNT);
    surveyPass =
        FieldPass.withGhosts(
            passes,
            pass -> {
              GalerkinKernels own = GalerkinKernels.withPairs(passes, pass);
              StepRates stepRates = new StepRates(own.cells(), own.pairs(), rates);
              pass.first(fields::measure);
              pass.first((frame, batch) -> stepRates.measure(frame));
            });
    survey = new PassSurvey(fields);
  }

  /** The bound on a forward Euler step from the state of the passes, given the one that DG has. */
  protected abstract double stepBound(double ofDg);

  /** Lets the passes work on the arrays of a stage. */
  protected final void enter(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    passes.parameters().setTime(time);
    passes.parameters().setWeights(fromWeight, rateWeight, otherWeight);
    passes.setArrays(from, otherWeight == 0 ? from : other, into);
  }

  /** Gives each shared node the mean of its cells' values. */
  protected final void average(double[] state) {
    averaging.accept(state);
  }

  @Override
  public long unknowns() {
    return continuity.unknowns();
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] data = continuity.join(super.project(formulas, time, projection), projection);
    return Arrays.copyOf(data, newState().length);
  }

  @Override
  public Survey survey(double time, double[] state) {
    enter(time, state, 1, 0, state, 0, state);
    fields.reset(passes.frames());
    rates.reset(passes.frames());
    surveyPass.run();
    fields.collect(passes.frames());
    rates.collect(passes.frames());
    double convex = Math.abs(rates.get(StepRates.CONVEX));
    double radius = radiusFactor * Math.abs(rates.get(StepRates.SPECTRAL));
    survey.conclude(
        passes.space(), time, state, Double.isFinite(convex) ? stepBound(1 / convex) : 0, radius);
    return survey;
  }
}
