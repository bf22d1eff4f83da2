package org.bernfem.dg.internal;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.Survey;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.GalerkinSurvey;
import org.bernfem.dg.internal.sensor.SelectiveStage;
import org.bernfem.dg.internal.sensor.VariableScales;
import org.bernfem.dg.internal.stage.LimitedStage;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.operator.NodeCoupling;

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
  private final FieldArray copyOfOther;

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
      Optional<NodeCoupling> continuity,
      Runnable target) {
    super(
        passes, /* keepsRange= */ chain.boundedCount() > 0 && chain.sensor().isEmpty(), continuity);
    this.passes = passes;
    this.target = target;
    isLimited = !chain.isEmpty();
    scales = chain.sensor().map(sensor -> new VariableScales(passes));
    survey =
        scales
            .map(own -> new GalerkinSurvey(passes, radiusFactor, own::measuring, own.maxima()))
            .orElseGet(() -> new GalerkinSurvey(passes, radiusFactor));
    copyOfOther = new FieldArray(passes.space().layout().length(passes.space().width()));
    plainStage = plainStage();
    if (scales.isPresent()) {
      stage = new SelectiveStage(passes, chain, scales.get())::run;
    } else {
      stage = isLimited ? LimitedStage.everywhere(passes, chain)::run : plainStage;
    }
    if (isLimited) {
      reserveForArrays();
    }
  }

  /** The most cells that a batch should hold for a chain. */
  public static int mostLanes(LimiterChain chain) {
    return chain.sensor().isPresent() ? MOST_LANES_WITH_SENSOR : DiscreteSpace.MOST_LANES;
  }

  private DoubleSupplier plainStage() {
    Runnable pass =
        passes.compile(
            passes.overAll(
                "plain stage",
                group -> group.target().evaluate().then(group.target().takeStage())));
    return () -> {
      pass.run();
      return Double.POSITIVE_INFINITY;
    };
  }

  @Override
  public boolean isLimited() {
    return isLimited;
  }

  /** A stage that is taken again in troubled cells must not have overwritten what it mixes in. */
  @Override
  public double stage(
      double time,
      FieldArray from,
      double fromWeight,
      double rateWeight,
      FieldArray other,
      double otherWeight,
      FieldArray into) {
    boolean wouldOverwrite = scales.isPresent() && otherWeight != 0 && other.equals(into);
    if (wouldOverwrite) {
      System.arraycopy(other.read(), 0, copyOfOther.edit(), 0, copyOfOther.length());
    }
    return super.stage(
        time,
        from,
        fromWeight,
        rateWeight,
        wouldOverwrite ? copyOfOther : other,
        otherWeight,
        into);
  }

  @Override
  protected double takeStage() {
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

  @Override
  public Survey survey(double time, FieldArray state) {
    Survey found = survey.measure(time, state);
    if (scales.isPresent()) {
      scales.get().update(found);
    }
    return found;
  }
}
