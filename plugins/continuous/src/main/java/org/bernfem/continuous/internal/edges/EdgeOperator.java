package org.bernfem.continuous.internal.edges;

import static org.bernfem.continuous.internal.edges.implicit.ImplicitSettings.Iteration.CONVERGED;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.bernfem.api.InputException;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.ImplicitOperator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.entropy.ExplicitEntropyFix;
import org.bernfem.continuous.internal.edges.entropy.ImplicitEntropyFix;
import org.bernfem.continuous.internal.edges.graph.NodeData;
import org.bernfem.continuous.internal.edges.implicit.ImplicitSettings;
import org.bernfem.continuous.internal.edges.implicit.ImplicitSteps;
import org.bernfem.continuous.internal.edges.implicit.PseudoTime;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.EdgeSurvey;
import org.bernfem.continuous.internal.edges.rate.StageSum;
import org.bernfem.dg.internal.limiting.LimiterChain;

/** The operator of {@code cg-edges}: explicit and implicit stages, and steady states. */
final class EdgeOperator implements SteadyOperator, ImplicitOperator {
  private final EdgeSpace space;
  private final EdgeScheme.Settings settings;
  private final SolveLog log;
  private final EdgeRate rate;
  private final StageSum stageSum;
  private final EdgeSurvey survey;
  private final NodeData data;
  private final BoundaryReport report;
  private final ImplicitSteps implicitSteps;
  private final Optional<ImplicitEntropyFix> entropyFix;
  private final PseudoTime pseudoTime;
  private final long unknowns;

  EdgeOperator(
      EdgeSpace space, EdgeScheme.Settings settings, ImplicitSettings implicit, SolveLog log) {
    this.space = space;
    this.settings = settings;
    this.log = log;
    LimiterChain inStages =
        settings.stepEntropy() == EdgeScheme.StepEntropy.IMPLICIT_ONLY
            ? space.chain().withoutEntropyBounds()
            : space.chain();
    rate = new EdgeRate(space, inStages, settings.target(), settings.flux());
    if (settings.stepEntropy() == EdgeScheme.StepEntropy.EXPLICIT) {
      new ExplicitEntropyFix(space, rate.lowOrder())
          .addTo(rate.limiting(), rate.fluxes(), settings.spareSmooth());
    }
    stageSum = new StageSum(space, space.state(), 0, draft -> draft.read(rate.rates()));
    survey = new EdgeSurvey(space, rate.lowOrder());
    data = new NodeData(space.nodes(), space.edges(), space.positive());
    report = new BoundaryReport(space);
    implicitSteps = new ImplicitSteps(space, rate, implicit, log);
    entropyFix =
        settings.stepEntropy().isImplicit()
            ? Optional.of(
                new ImplicitEntropyFix(
                    space, rate, implicitSteps.fixedPoint(), settings.spareSmooth(), log))
            : Optional.empty();
    pseudoTime = new PseudoTime(space, rate, implicitSteps, implicit, log);
    unknowns = space.nodes().globalCount() * space.width();
  }

  @Override
  public long unknowns() {
    return unknowns;
  }

  @Override
  public double[] newState() {
    return new double
        [space.state().length() + entropyFix.map(ImplicitEntropyFix::length).orElse(0)];
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] state = newState();
    data.project(formulas, time, projection, space.state().over(state));
    return state;
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    double[] state = newState();
    data.restore(coefficients, space.state().over(state));
    return state;
  }

  @Override
  public boolean isLimited() {
    return !space.chain().isEmpty();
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
    space.setEulerStep(rateWeight / fromWeight);
    rate.compute(time, from, /* isLimited= */ true);
    stageSum.take(from, fromWeight, rateWeight, other, otherWeight, into);
    if (entropyFix.isPresent()) {
      entropyFix.get().exchanges().take(from, fromWeight, rateWeight, other, otherWeight, into);
    }
    space.enter(time, into);
    space.shareState();
    return isLimited() ? rate.lowOrder().stepBound() : Double.POSITIVE_INFINITY;
  }

  @Override
  public void completeStep(double time, double stepSize, double[] start, double[] result) {
    entropyFix.ifPresent(fix -> fix.complete(time, stepSize, start, result));
  }

  @Override
  public void solve(double time, double[] known, double rateWeight, double[] into) {
    requireNoStepEntropy();
    log.record(
        "backward Euler",
        implicitSteps.solve(time, known, rateWeight, into, /* isLimited= */ true, CONVERGED));
  }

  private void requireNoStepEntropy() {
    if (settings.stepEntropy() != EdgeScheme.StepEntropy.NONE) {
      throw new InputException(
          "'step_entropy' is for explicit time steps; implicit ones produce no entropy");
    }
  }

  @Override
  public void begin(double[] guess) {
    requireNoStepEntropy();
    if (!survey.isSound(0, guess)) {
      throw new InputException(
          "the first guess is not physical; give one in [initial], such as the free stream");
    }
    pseudoTime.begin(guess);
  }

  @Override
  public boolean iterate(long done, double[] into) {
    return pseudoTime.step(into);
  }

  @Override
  public OptionalDouble residual() {
    return pseudoTime.residual();
  }

  @Override
  public void save(DataOutput memory) throws IOException {
    pseudoTime.save(memory);
  }

  @Override
  public void restore(DataInput memory) throws IOException {
    pseudoTime.restore(memory);
  }

  @Override
  public Survey survey(double time, double[] state) {
    return survey.measure(time, state);
  }

  @Override
  public List<BoundaryTotals> boundaryTotals(double time, double[] state) {
    space.enter(time, state);
    return report.totals();
  }

  @Override
  public Field field(double[] state) {
    return space.nodes().field(space.state().over(state));
  }
}
