package org.bernfem.schemes.internal.conservation.shared.galerkin;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.BatchStep;
import org.bernfem.schemes.internal.conservation.shared.pairs.StepRates;
import org.bernfem.schemes.internal.conservation.shared.passes.FieldSurvey;
import org.bernfem.schemes.internal.conservation.shared.passes.Maxima;

/** Measures a state in one pass, with the bounds on the step that DG has. All is collective. */
public final class GalerkinSurvey {
  private final GalerkinPasses passes;
  private final double radiusFactor;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Runnable pass;

  /** For a scheme whose spectral radius is that of DG times a factor. */
  public GalerkinSurvey(GalerkinPasses passes, double radiusFactor) {
    this(passes, radiusFactor, BatchStep.NONE);
  }

  /** The same, with a further measurement of each batch. */
  public GalerkinSurvey(GalerkinPasses passes, double radiusFactor, BatchStep further) {
    this.passes = passes;
    this.radiusFactor = radiusFactor;
    fields = new FieldSurvey(passes);
    rates = new Maxima(passes, StepRates.COUNT);
    List<StepRates> stepRates =
        passes.groups().stream()
            .map(group -> new StepRates(group.cells(), group.pairs(), rates))
            .toList();
    pass =
        passes.overAll(
            (frame, batch, kernels) -> {
              fields.measure(frame, batch);
              passes.gather(frame, batch);
              passes.preparePairs(frame, batch);
              stepRates.get(batch.group().index()).measure(frame);
              further.run(frame, batch);
            });
  }

  public Survey measure(double time, double[] state) {
    double convexBound = takePass(time, state);
    return fields.conclude(time, state, convexBound, radius());
  }

  /** The same for a scheme with a bound of its own, which it finds for the state of the passes. */
  public Survey measure(double time, double[] state, DoubleSupplier stepBound) {
    boolean hasFiniteSpeeds = takePass(time, state) > 0;
    return fields.conclude(time, state, hasFiniteSpeeds ? stepBound.getAsDouble() : 0, radius());
  }

  private double takePass(double time, double[] state) {
    passes.enter(time, state);
    fields.reset();
    rates.collectFrom(pass);
    return 1 / Math.abs(rates.get(StepRates.CONVEX));
  }

  private double radius() {
    return radiusFactor == 0 ? 0 : radiusFactor * Math.abs(rates.get(StepRates.SPECTRAL));
  }
}
