package org.bernfem.dg.internal.rate;

import com.google.common.collect.ObjectArrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.Survey;
import org.bernfem.dg.internal.pairs.StepRates;
import org.bernfem.space.internal.cells.CellConstants;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.CellSteps;
import org.bernfem.space.internal.passes.FieldSurvey;
import org.bernfem.space.internal.passes.Maxima;
import org.bernfem.space.internal.survey.Findings;

/** Measures a state in one pass, with the bounds on the step that DG has. All is collective. */
public final class GalerkinSurvey {
  private final GalerkinPasses passes;
  private final double radiusFactor;
  private final FieldSurvey fields;
  private final Maxima rates;
  private final Runnable pass;
  private final Findings longBounds = new Findings(0, 0);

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
    this(passes, radiusFactor, Optional.empty(), further, itsMaxima);
  }

  /** The same for cells that each take a share of a long step. */
  public static GalerkinSurvey withShares(
      GalerkinPasses passes, double radiusFactor, IntToDoubleFunction shareOfCell) {
    return new GalerkinSurvey(passes, radiusFactor, Optional.of(shareOfCell), cells -> Step.none());
  }

  private GalerkinSurvey(
      GalerkinPasses passes,
      double radiusFactor,
      Optional<IntToDoubleFunction> shares,
      Function<CellProgram, Step> further,
      Maxima... itsMaxima) {
    longBounds.setSpectralRadius(() -> radius(StepRates.COUNT));
    this.passes = passes;
    this.radiusFactor = radiusFactor;
    fields = new FieldSurvey(passes);
    rates = new Maxima(passes, StepRates.COUNT + (shares.isPresent() ? 2 : 0));
    pass =
        passes.compile(
            passes
                .overAll(
                    "survey",
                    group ->
                        Step.inTurn(
                            fields.measuring(group.cells(), /* withTotals= */ true),
                            group.gatherPairs(),
                            StepRates.measuring(
                                group.cells(),
                                group.pairs(),
                                rates,
                                shares.map(
                                    own ->
                                        new CellConstants(
                                            group.cells(),
                                            cell -> new double[] {own.applyAsDouble(cell)}))),
                            further.apply(group.cells())))
                .then(fields.reducing(ObjectArrays.concat(rates, itsMaxima))));
  }

  public Survey measure(double time, FieldArray state) {
    double convexBound = takePass(time, state);
    return fields.conclude(time, state, convexBound, radius(0));
  }

  /** The same for a scheme with a bound of its own, which it finds for the state of the passes. */
  public Survey measure(double time, FieldArray state, DoubleSupplier stepBound) {
    boolean hasFiniteSpeeds = takePass(time, state) > 0;
    return fields.conclude(time, state, hasFiniteSpeeds ? stepBound.getAsDouble() : 0, radius(0));
  }

  private double takePass(double time, FieldArray state) {
    passes.enter(time, state);
    pass.run();
    Optional<CellSteps> cellSteps = passes.parameters().cellSteps();
    if (cellSteps.isPresent()) {
      cellSteps.get().setGreatest(rates.reduction());
    }
    fields.setReactionRate(Math.abs(rates.get(StepRates.REACTION)));
    return 1 / Math.abs(rates.get(StepRates.CONVEX));
  }

  /** The bounds on the long step, of a survey {@link #withShares}. */
  public Survey longBounds() {
    longBounds.setStepBound(1 / Math.abs(rates.get(StepRates.COUNT + StepRates.CONVEX)));
    longBounds.setReactionRate(Math.abs(rates.get(StepRates.REACTION)));
    return longBounds;
  }

  private double radius(int firstRate) {
    return radiusFactor == 0
        ? 0
        : radiusFactor * Math.abs(rates.get(firstRate + StepRates.SPECTRAL));
  }
}
