package org.bernfem.dg.internal.rate;

import com.google.common.collect.ObjectArrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Survey;
import org.bernfem.dg.internal.pairs.StepRates;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.passes.FieldSurvey;
import org.bernfem.space.internal.passes.Maxima;

/** Measures a state in one pass, with the bounds on the step that DG has. All is collective. */
public final class GalerkinSurvey {
  private final GalerkinPasses passes;
  private final double radiusFactor;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Runnable pass;

  /** For a scheme whose spectral radius is that of DG times a factor. */
  public GalerkinSurvey(GalerkinPasses passes, double radiusFactor) {
    this(passes, radiusFactor, cells -> Step.none());
  }

  /** The same, with a further measurement of each batch. */
  public GalerkinSurvey(
      GalerkinPasses passes,
      double radiusFactor,
      Function<CellProgram, Step> further,
      Maxima... itsMaxima) {
    this.passes = passes;
    this.radiusFactor = radiusFactor;
    fields = new FieldSurvey(passes);
    rates = new Maxima(passes, StepRates.COUNT);
    pass =
        passes.compile(
            passes
                .overAll(
                    "survey",
                    group ->
                        Step.inTurn(
                            fields.measuring(group.cells(), /* withTotals= */ true),
                            group.gatherPairs(),
                            StepRates.measuring(group.cells(), group.pairs(), rates),
                            further.apply(group.cells())))
                .then(fields.reducing(ObjectArrays.concat(rates, itsMaxima))));
  }

  public Survey measure(double time, FieldArray state) {
    double convexBound = takePass(time, state);
    return fields.conclude(time, state, convexBound, radius());
  }

  /** The same for a scheme with a bound of its own, which it finds for the state of the passes. */
  public Survey measure(double time, FieldArray state, DoubleSupplier stepBound) {
    boolean hasFiniteSpeeds = takePass(time, state) > 0;
    return fields.conclude(time, state, hasFiniteSpeeds ? stepBound.getAsDouble() : 0, radius());
  }

  private double takePass(double time, FieldArray state) {
    passes.enter(time, state);
    pass.run();
    fields.setReactionRate(Math.abs(rates.get(StepRates.REACTION)));
    return 1 / Math.abs(rates.get(StepRates.CONVEX));
  }

  private double radius() {
    return radiusFactor == 0 ? 0 : radiusFactor * Math.abs(rates.get(StepRates.SPECTRAL));
  }
}
