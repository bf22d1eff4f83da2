package org.bernfem.schemes.internal.conservation.shared.monolithic;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bernfem.api.element.Elements;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.SelectiveStage;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.VariableScales;
import org.bernfem.schemes.internal.conservation.shared.monolithic.stage.DgPasses;
import org.bernfem.schemes.internal.conservation.shared.monolithic.stage.LimitedStage;
import org.bernfem.schemes.internal.conservation.shared.operator.BatchOperator;

/** The DG operator: plain, limited everywhere, or limited in troubled cells. */
public class MonolithicOperator extends BatchOperator {
  /** One troubled cell makes its whole batch take the limited stage. */
  private static final int MOST_LANES_WITH_SENSOR = 8;

  private final DgPasses passes;
  private final DgSurvey survey;
  private final boolean isLimited;

  /** Takes the stage that the passes are set up for, and returns the bound on its Euler step. */
  private final DoubleSupplier stage;

  private final DoubleSupplier plainStage;
  private final boolean rereadsOther;
  private boolean skipsLimiters;
  private double[] copyOfOther = {};

  /** Compiles the passes. Their spectral radius is that of DG times a factor. */
  public MonolithicOperator(
      DgPasses passes, LimiterChain chain, double radiusFactor, Elements elements) {
    super(passes.space(), passes.workers(), chain.boundedCount() > 0 && chain.sensor().isEmpty());
    this.passes = passes;
    isLimited = !chain.isEmpty();
    rereadsOther = chain.sensor().isPresent();
    Optional<VariableScales> scales =
        chain.sensor().map(sensor -> new VariableScales(passes.programs()));
    survey = new DgSurvey(passes, radiusFactor, scales);
    plainStage = plainStage();
    if (scales.isPresent()) {
      stage = new SelectiveStage(passes, chain, scales.get(), elements)::run;
    } else {
      stage = isLimited ? LimitedStage.everywhere(passes, chain)::run : plainStage;
    }
    passes.compile();
  }

  /** The most cells that a batch should hold for a chain. */
  public static int mostLanes(LimiterChain chain) {
    return chain.sensor().isPresent() ? MOST_LANES_WITH_SENSOR : DiscreteSpace.MOST_LANES;
  }

  private DoubleSupplier plainStage() {
    Runnable pass =
        passes.overAll(
            (frame, batch, kernels) -> {
              kernels.galerkin().evaluate(frame, batch);
              kernels.galerkin().takeStage(frame, batch);
            });
    return () -> {
      pass.run();
      return Double.POSITIVE_INFINITY;
    };
  }

  @Override
  public boolean isLimited() {
    return isLimited;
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
    passes.parameters().setTime(time);
    passes.parameters().setWeights(fromWeight, rateWeight, otherWeight);
    passes.setArrays(from, otherWeight == 0 ? from : safeToReread(other, into), into);
    return takeStage(into);
  }

  /** Takes the stage that the passes are set up for, which writes the given array. */
  public double takeStage(double[] into) {
    return (skipsLimiters ? plainStage : stage).getAsDouble();
  }

  @Override
  public Optional<double[]> limiting(double time, double[] state, double stepSize) {
    if (!isLimited) {
      return Optional.empty();
    }
    double[] limited = newState();
    double[] plain = newState();
    stage(time, state, 1, stepSize, state, 0, limited);
    skipsLimiters = true;
    try {
      stage(time, state, 1, stepSize, state, 0, plain);
    } finally {
      skipsLimiters = false;
    }
    return Optional.of(
        LimitingShares.of(
            passes.space().mesh().cellCount(), field(state), field(plain), field(limited)));
  }

  /** A stage that is taken again in troubled cells must not have overwritten what it mixes in. */
  private double[] safeToReread(double[] other, double[] into) {
    if (!rereadsOther || other != into) {
      return other;
    }
    if (copyOfOther.length == 0) {
      copyOfOther = newState();
    }
    System.arraycopy(other, 0, copyOfOther, 0, other.length);
    return copyOfOther;
  }

  @Override
  public Survey survey(double time, double[] state) {
    return survey.measure(time, state);
  }
}
