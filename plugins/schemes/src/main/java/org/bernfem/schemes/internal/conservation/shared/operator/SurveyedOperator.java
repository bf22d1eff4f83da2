package org.bernfem.schemes.internal.conservation.shared.operator;

import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinKernels;
import org.bernfem.schemes.internal.conservation.shared.pairs.StepRates;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldPass;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;
import org.bernfem.schemes.internal.conservation.shared.passes.PassSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;

/** An operator that takes its stages by passes of its own, and measures a state as DG does. */
public abstract class SurveyedOperator extends BatchOperator {
  private final Passes<GalerkinKernels> passes;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Runnable surveyPass;
  private final double radiusFactor;
  private final PassSurvey survey;

  /** The subclass compiles the passes. Its spectral radius is that of DG times a factor. */
  protected SurveyedOperator(
      Passes<GalerkinKernels> passes, double radiusFactor, boolean keepsRange) {
    super(passes.space(), passes.workers(), keepsRange);
    this.passes = passes;
    this.radiusFactor = radiusFactor;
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

  @Override
  public Survey survey(double time, double[] state) {
    passes.enter(time, state, 1, 0, state, 0, state);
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
