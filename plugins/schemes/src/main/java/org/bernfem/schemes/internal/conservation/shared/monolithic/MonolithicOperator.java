package org.bernfem.schemes.internal.conservation.shared.monolithic;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.BatchStep;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinPasses;
import org.bernfem.schemes.internal.conservation.shared.galerkin.GalerkinSurvey;
import org.bernfem.schemes.internal.conservation.shared.limiting.LimiterChain;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.SelectiveStage;
import org.bernfem.schemes.internal.conservation.shared.monolithic.sensor.VariableScales;
import org.bernfem.schemes.internal.conservation.shared.monolithic.stage.LimitedStage;
import org.bernfem.schemes.internal.conservation.shared.operator.BatchOperator;

/**
 * The operator of {@code dg} and {@code cg}: plain, limited everywhere, or limited in troubled
 * cells.
 */
public final class MonolithicOperator extends BatchOperator {
  /** One troubled cell makes its whole batch take the limited stage. */
  private static final int MOST_LANES_WITH_SENSOR = 8;

  private final GalerkinPasses passes;
  private final Runnable target;
  private final Optional<VariableScales> scales;
  private final GalerkinSurvey survey;
  private final boolean isLimited;

  /** Takes the stage that the passes are set up for, and returns the bound on its Euler step. */
  private final DoubleSupplier stage;

  private final DoubleSupplier plainStage;

  private boolean skipsLimiters;
  private double[] copyOfOther = {};

  /**
   * Compiles the passes of discontinuous elements. Their spectral radius is that of DG times a
   * factor.
   */
  public MonolithicOperator(GalerkinPasses passes, LimiterChain chain, double radiusFactor) {
    this(passes, chain, radiusFactor, Optional.empty(), () -> {});
  }

  /** The same for any elements, given what must run before the batches can ask for their target. */
  public MonolithicOperator(
      GalerkinPasses passes,
      LimiterChain chain,
      double radiusFactor,
      Optional<Continuity> continuity,
      Runnable target) {
    super(
        passes, /* keepsRange= */ chain.boundedCount() > 0 && chain.sensor().isEmpty(), continuity);
    this.passes = passes;
    this.target = target;
    isLimited = !chain.isEmpty();
    scales = chain.sensor().map(sensor -> new VariableScales(passes));
    survey =
        new GalerkinSurvey(
            passes, radiusFactor, scales.isPresent() ? scales.get()::measure : BatchStep.NONE);
    plainStage = plainStage();
    if (scales.isPresent()) {
      stage = new SelectiveStage(passes, chain, scales.get())::run;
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
              kernels.target().evaluate(frame, batch);
              kernels.target().takeStage(frame, batch);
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
    double[] mixed = otherWeight == 0 ? other : safeToReread(other, into);
    return super.stage(time, from, fromWeight, rateWeight, mixed, otherWeight, into);
  }

  @Override
  protected double takeStage(double[] into) {
    target.run();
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
    if (scales.isEmpty() || other != into) {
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
    scales.ifPresent(VariableScales::reset);
    Survey found = survey.measure(time, state);
    if (scales.isPresent()) {
      scales.get().collect(found);
    }
    return found;
  }
}
