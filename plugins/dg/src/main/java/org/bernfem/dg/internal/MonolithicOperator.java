package org.bernfem.dg.internal;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.bernfem.api.element.Element;
import org.bernfem.api.equation.HasDiffusion;
import org.bernfem.api.equation.HasStiffSource;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.IndicatedLimiter;
import org.bernfem.api.limiter.Indicator;
import org.bernfem.api.limiter.KeepsPositivity;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.api.scheme.AdaptiveOperator;
import org.bernfem.api.scheme.DiffusiveFluxes;
import org.bernfem.api.scheme.LocalStepping;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Relaxation;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.Transfer;
import org.bernfem.dg.internal.limiting.LimiterChain;
import org.bernfem.dg.internal.limiting.PairLimiting;
import org.bernfem.dg.internal.local.FluxRegisters;
import org.bernfem.dg.internal.local.LocalSteps;
import org.bernfem.dg.internal.local.StepLevels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.dg.internal.rate.GalerkinSurvey;
import org.bernfem.dg.internal.rate.WallFluxes;
import org.bernfem.dg.internal.sensor.SelectiveStage;
import org.bernfem.dg.internal.sensor.VariableScales;
import org.bernfem.dg.internal.stage.LimitedStage;
import org.bernfem.dg.internal.stage.PointChecks;
import org.bernfem.dg.internal.stage.RefinementNeed;
import org.bernfem.dg.internal.stage.StateLimiting;
import org.bernfem.dg.internal.stiff.PointRelaxation;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.operator.BatchOperator;
import org.bernfem.space.internal.operator.NodeCoupling;
import org.bernfem.space.internal.transfer.StateTransfer;
import org.jspecify.annotations.Nullable;

/**
 * The operator of {@code dg} and {@code cg}: a plain or a limited stage, and then any state
 * limiters.
 */
public final class MonolithicOperator extends BatchOperator
    implements LocalSteps.Host, AdaptiveOperator {
  /** One troubled cell makes its whole batch take the stage again. */
  private static final int MOST_LANES_IF_REDONE = 8;

  /** Narrower batches would skip the limiting more often, but lose more in each loop. */
  private static final int MOST_LANES_IF_SELECTIVE = 32;

  /**
   * An indicator costs half a plain stage. In more stages than these, a weak shock outruns its
   * decision.
   */
  private static final int STAGES_OF_A_DECISION = 2;

  private final GalerkinPasses passes;
  private final Runnable target;
  private final boolean isLimited;
  private final Optional<VariableScales> scales;
  private final Optional<LimitedStage> limitedStage;
  private final Optional<StateLimiting> afterStages;
  private final Surveying survey;
  private final Optional<GalerkinSurvey> surveyWithShares;
  private final Optional<LocalSteps> localSteps;
  private final Optional<Relaxation> relaxation;

  /** Takes the stage that the passes are set up for, and returns the bound on its Euler step. */
  private final DoubleSupplier stage;

  /** It is built only for a chain without an indicator, whose effect is shown beside it. */
  private final Supplier<Runnable> plainStage;

  private final FieldArray copyOfOther;
  private final boolean keepsRange;
  private IntToDoubleFunction hiddenRange = cell -> 0;
  private @Nullable RefinementNeed need;
  private boolean skipsLimiters;

  /** The latest stage's result, until a survey ends the step. */
  private @Nullable FieldArray latest;

  private int stagesSinceDecision;
  private boolean wasConfined;

  private interface Surveying {
    Survey measure(double time, FieldArray state);
  }

  /**
   * Compiles the passes of discontinuous elements. Their spectral radius is that of DG times a
   * factor.
   *
   * @param levels those of the layout, if the limiters {@link #allowLocalSteps}
   * @param hiddenRange the {@link Balance#hiddenRange}, which outlasts the operator
   */
  MonolithicOperator(
      GalerkinPasses passes,
      PairLimiting limiting,
      double radiusFactor,
      Optional<StepLevels> levels,
      IntToDoubleFunction hiddenRange) {
    this(passes, limiting, radiusFactor, Optional.empty(), () -> {}, levels);
    this.hiddenRange = hiddenRange;
  }

  /** The same for any elements, given what must run before the batches can ask for their target. */
  public MonolithicOperator(
      GalerkinPasses passes,
      PairLimiting limiting,
      double radiusFactor,
      Optional<NodeCoupling> continuity,
      Runnable target) {
    this(passes, limiting, radiusFactor, continuity, target, Optional.empty());
  }

  private MonolithicOperator(
      GalerkinPasses passes,
      PairLimiting limiting,
      double radiusFactor,
      Optional<NodeCoupling> continuity,
      Runnable target,
      Optional<StepLevels> levels) {
    super(passes, /* keepsRange= */ keepsRange(limiting.chain()), continuity);
    this.passes = passes;
    this.target = target;
    LimiterChain chain = limiting.chain();
    keepsRange = keepsRange(chain);
    isLimited = !chain.isEmpty() || !limiting.afterStages().isEmpty();
    scales = chain.sensor().map(sensor -> new VariableScales(passes));
    afterStages =
        Optional.of(limiting.afterStages())
            .filter(own -> !own.isEmpty())
            .map(own -> new StateLimiting(passes, own, chain.keepsPositivity()));
    Optional<FluxRegisters> registers = levels.map(own -> new FluxRegisters(passes.space(), own));
    limitedStage =
        chain.isEmpty() || scales.isPresent()
            ? Optional.empty()
            : Optional.of(LimitedStage.everywhere(passes, chain, registers));
    copyOfOther = new FieldArray(passes.space().layout().length(passes.space().width()));
    plainStage =
        Suppliers.memoize(
            () ->
                passes.compile(
                    passes.withRate(
                        "plain stage",
                        group ->
                            group
                                .target()
                                .evaluate()
                                .then(group.target().takeStage())
                                .then(
                                    registers
                                        .map(
                                            own ->
                                                own.adding(
                                                    group.cells(), group.galerkin()::faceTotals))
                                        .orElse(Step.none())))));
    if (chain.indicated().isEmpty()) {
      Runnable unused = plainStage.get();
    }
    surveyWithShares =
        levels.map(own -> GalerkinSurvey.withShares(passes, radiusFactor, own::share));
    if (limiting.checksPoints()) {
      PointChecks points = new PointChecks(passes, radiusFactor);
      survey = points::survey;
      stage = points::takeStage;
    } else if (scales.isPresent()) {
      survey =
          new GalerkinSurvey(passes, radiusFactor, scales.get()::measuring, scales.get().maxima())
              ::measure;
      stage = new SelectiveStage(passes, chain, scales.get())::run;
    } else {
      survey = surveyWithShares.orElseGet(() -> new GalerkinSurvey(passes, radiusFactor))::measure;
      stage = limitedStage.isPresent() ? limitedStage.get()::run : this::takePlainStage;
    }

    relaxation =
        passes
            .space()
            .law()
            .ability(HasStiffSource.class)
            .map(law -> new PointRelaxation(passes, law));
    localSteps = levels.map(own -> new LocalSteps(passes, own, registers.orElseThrow(), this));
    if (isLimited) {
      reserveForArrays();
    }
  }

  /**
   * What a cell is owed after local steps may take it out of any bounds. A survey finds that out
   * for the positive quantities, but not for local bounds or for any other promise.
   */
  static boolean allowLocalSteps(PairLimiting limiting) {
    LimiterChain chain = limiting.chain();
    return limiting.afterStages().isEmpty()
        && chain.boundedCount() == 0
        && chain.limiters().stream()
            .allMatch(own -> own instanceof IndicatedLimiter || own instanceof KeepsPositivity);
  }

  @Override
  public Optional<LocalStepping> localStepping() {
    return localSteps.map(own -> own);
  }

  @Override
  public void indicate(double time, FieldArray state, double eulerStep) {
    passes.enter(time, state, 1, eulerStep, state, 0, state);
    limitedStage.ifPresent(LimitedStage::indicate);
  }

  @Override
  public Optional<Relaxation> relaxation() {
    return relaxation;
  }

  @Override
  public Optional<DiffusiveFluxes> diffusiveFluxes(double time, double[] state) {
    return passes
        .space()
        .law()
        .ability(HasDiffusion.class)
        .map(has -> new WallFluxes(passes, time, FieldArray.of(state)));
  }

  @Override
  public boolean holdLimiters() {
    return limitedStage.isPresent() && limitedStage.get().hold();
  }

  @Override
  public Survey longBounds() {
    return surveyWithShares.orElseThrow().longBounds();
  }

  private static boolean keepsRange(LimiterChain chain) {
    return chain.boundedCount() > 0 && chain.sensor().isEmpty() && !chain.isSelective();
  }

  /** The most cells that a batch should hold for a chain. */
  public static int mostLanes(LimiterChain chain) {
    if (chain.sensor().isPresent()) {
      return MOST_LANES_IF_REDONE;
    }
    return chain.isSelective() ? MOST_LANES_IF_SELECTIVE : DiscreteSpace.MOST_LANES;
  }

  private double takePlainStage() {
    plainStage.get().run();
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isLimited() {
    return isLimited;
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    return limited(super.project(formulas, time, projection), time);
  }

  @Override
  public double[] adopt(IntFunction<double[][]> coefficients, double time) {
    return limited(restore(coefficients), time);
  }

  @Override
  public Element element(Shape shape) {
    return passes.space().elementOfShape().apply(shape);
  }

  @Override
  public Transfer transfer() {
    return new StateTransfer(passes.space(), keepsRange);
  }

  @Override
  public double[] indicate(Indicator indicator, double time, FieldArray state) {
    if (need == null) {
      need = new RefinementNeed(passes, indicator, hiddenRange);
    }
    return need.of(time, state);
  }

  /** Lets the state limiters change a state that no stage has made. */
  private double[] limited(double[] state, double time) {
    afterStages.ifPresent(
        limiters -> {
          System.arraycopy(state, 0, limiters.input().edit(), 0, state.length);
          passes.enter(time, limiters.input());
          limiters.apply(copyOfOther);
          System.arraycopy(copyOfOther.read(), 0, state, 0, state.length);
        });
    return state;
  }

  @Override
  public double stage(
      double time,
      FieldArray from,
      double fromWeight,
      double rateWeight,
      FieldArray other,
      double otherWeight,
      FieldArray into) {
    stagesSinceDecision =
        from.equals(latest) ? (stagesSinceDecision + 1) % STAGES_OF_A_DECISION : 0;
    latest = into;
    wasConfined = passes.isConfined();
    if (limitedStage.isPresent()) {
      limitedStage.get().decide(stagesSinceDecision == 0);
    }
    boolean limitsStates = afterStages.isPresent() && !skipsLimiters;
    FieldArray result = limitsStates ? afterStages.get().input() : into;
    // A stage that is taken again in troubled cells must not have overwritten what it mixes in.
    boolean wouldOverwrite = scales.isPresent() && otherWeight != 0 && other.equals(result);
    if (wouldOverwrite) {
      System.arraycopy(other.read(), 0, copyOfOther.edit(), 0, copyOfOther.length());
    }
    double bound =
        super.stage(
            time,
            from,
            fromWeight,
            rateWeight,
            wouldOverwrite ? copyOfOther : other,
            otherWeight,
            result);
    if (limitsStates) {
      afterStages.get().apply(into);
    }
    return bound;
  }

  @Override
  protected double takeStage() {
    passes.takeFirstPass();
    target.run();
    return skipsLimiters ? takePlainStage() : stage.getAsDouble();
  }

  @Override
  public OptionalDouble limitedShare() {
    OptionalDouble ofStage =
        limitedStage.isPresent() ? limitedStage.get().limitedShare() : OptionalDouble.empty();
    boolean endsLongStep = wasConfined && !passes.isConfined();
    return endsLongStep && ofStage.isPresent()
        ? OptionalDouble.of(localSteps.orElseThrow().limitedShare())
        : ofStage;
  }

  @Override
  public Optional<double[]> limiting(double time, double[] state, double stepSize) {
    if (!isLimited) {
      return Optional.empty();
    }
    double[] limited = newState();
    stage(time, state, 1, stepSize, state, 0, limited);
    return limitedStage
        .flatMap(LimitedStage::strengths)
        .or(
            () -> {
              double[] plain = newState();
              skipsLimiters = true;
              try {
                stage(time, state, 1, stepSize, state, 0, plain);
              } finally {
                skipsLimiters = false;
              }
              return Optional.of(
                  LimitingShares.of(
                      passes.space().mesh().cellCount(),
                      field(state),
                      field(plain),
                      field(limited)));
            });
  }

  @Override
  public Survey survey(double time, FieldArray state) {
    latest = null;
    passes.enter(time, state);
    passes.takeFirstPass();
    Survey found = survey.measure(time, state);
    if (scales.isPresent()) {
      scales.get().update(found);
    }
    return found;
  }
}
