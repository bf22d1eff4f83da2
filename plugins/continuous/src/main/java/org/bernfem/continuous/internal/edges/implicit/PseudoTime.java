package org.bernfem.continuous.internal.edges.implicit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.implicit.ImplicitSettings.Iteration;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.continuous.internal.edges.rate.StageSum;

/**
 * The search for a steady state, section 5.2 of Moujaes and Kuzmin: relaxed backward Euler steps,
 * first of the low-order scheme and then of the limited one.
 */
public final class PseudoTime {
  /** A residual this small beside its terms may be round-off, whatever the units. */
  private static final double ROUND_OFF = 1e-14;

  /** It is, if it has not fallen over this many steps. */
  private static final int STALLED_STEPS = 20;

  /** The low-order state is only a first guess, so it needs to fall by no more than this. */
  private static final double LOW_ORDER_FALL = 1e-4;

  private static final double START_UP_FALL = 0.1;
  private static final double REDUCTION = 0.1;
  private static final double RECOVERY = 2;

  /** A step that fails although it is this much shorter than an explicit one is beyond help. */
  private static final double LEAST_CFL = 1e-3;

  private final EdgeRate rate;
  private final ImplicitSteps steps;
  private final SteadyNorms norms;
  private final ImplicitSettings settings;
  private final SolveLog log;
  private final StageSum eulerStep;
  private final EdgeSpace space;

  private final List<Double> residuals = new ArrayList<>();
  private final double[] current;
  private final double[] stepped;
  private boolean isLimited;

  /** The residual that ends the low-order phase, or the start-up of the limited one. */
  private double milestone = Double.NaN;

  /** The most that a step may take since one has failed. */
  private double safeCfl = Double.POSITIVE_INFINITY;

  public PseudoTime(
      EdgeSpace space,
      EdgeRate rate,
      ImplicitSteps steps,
      ImplicitSettings settings,
      SolveLog log) {
    this.space = space;
    eulerStep = new StageSum(space, space.state(), 0, draft -> draft.read(rate.rates()));
    this.rate = rate;
    this.steps = steps;
    this.settings = settings;
    this.log = log;
    norms = new SteadyNorms(space, rate);
    current = new double[space.state().length()];
    stepped = new double[space.state().length()];
  }

  public void begin(double[] guess) {
    // Marching gains nothing from the low-order state.
    isLimited |= settings.iteration() == Iteration.EXPLICIT;
    System.arraycopy(guess, 0, current, 0, guess.length);
    steps.prepare();
    double residual = residualOf(current);
    if (residuals.isEmpty()) {
      milestone = LOW_ORDER_FALL * residual;
    }
  }

  /** Takes a step, and tells whether the state is steady. */
  public boolean step(double[] into) {
    if (settings.iteration() == Iteration.EXPLICIT) {
      // Between two steps the state is surveyed, which leaves the rates as they are.
      march(into);
    } else {
      solve();
      relax(into);
    }
    System.arraycopy(into, 0, current, 0, into.length);
    double residual = residualOf(current);
    double terms = norms.termSize();
    // In small units any state would meet an absolute tolerance. The first residual stands in for
    // the terms of a state that tends to zero.
    double scale = Math.max(terms, residuals.isEmpty() ? residual : residuals.get(0));
    double tolerance = settings.tolerance() * Math.min(1, scale);
    double enough = Math.max(tolerance, ROUND_OFF * terms);
    if (!isLimited && residual <= Math.max(milestone, enough)) {
      isLimited = true;
      residual = residualOf(current);
      milestone = START_UP_FALL * residual;
    } else if (isLimited && residual <= milestone) {
      milestone = Double.POSITIVE_INFINITY;
    }
    residuals.add(residual);
    boolean isSteady = isLimited && residual <= (hasStalled() ? enough : tolerance);
    if (isLimited
        && !isSteady
        && residual <= settings.tolerance() * terms
        && LimitCycles.endsInOne(residuals)) {
      // No relaxation of the paper's ends such a cycle, and beside its terms the residual is small
      // enough.
      isSteady = true;
      space
          .services()
          .warnings()
          .add(
              String.format(
                  Locale.ROOT,
                  "The steady solve has ended at a residual of %.1e, where the limiter keeps switching. That is above 'tolerance', but only %.0e of the terms whose sum it is; relaxation = 0.15 may go further, slowly",
                  residual,
                  residual / terms));
    }
    if (isSteady || residuals.size() >= settings.maxSteps()) {
      String failure =
          "the residual is above its tolerance after max_steps; allow more, or try a smaller 'relaxation' or 'pseudo_cfl'";
      log.record(
          "steady state",
          new Convergence(residuals, isSteady ? Optional.empty() : Optional.of(failure)));
    }
    return isSteady;
  }

  private boolean hasStalled() {
    int last = residuals.size() - 1;
    return last >= STALLED_STEPS && residuals.get(last) >= residuals.get(last - STALLED_STEPS);
  }

  private double residualOf(double[] state) {
    rate.compute(0, state, isLimited);
    return norms.residual();
  }

  /** The longest explicit step from the state whose rates are known. */
  private double explicitStep() {
    return Math.min(rate.lowOrder().stepBound(), Double.MAX_VALUE / settings.pseudoCfl());
  }

  private void march(double[] into) {
    eulerStep.take(
        current, 1, Math.min(1, settings.pseudoCfl()) * explicitStep(), current, 0, into);
    space.enter(0, into);
    space.shareState();
  }

  /** Takes the backward Euler step, and shorter ones until one succeeds. */
  private void solve() {
    double unit = explicitStep();
    boolean isStarting = !isLimited || Double.isFinite(milestone);
    double wanted = settings.startCfl().filter(cfl -> isStarting).orElse(settings.pseudoCfl());
    while (true) {
      double cfl = Math.min(wanted, safeCfl);
      System.arraycopy(current, 0, stepped, 0, current.length);
      Convergence outcome =
          steps.solve(0, current, cfl * unit, stepped, isLimited, Iteration.FIRST_PHYSICAL);
      if (outcome.failure().isEmpty()) {
        safeCfl *= RECOVERY;
        return;
      }
      safeCfl = REDUCTION * cfl;
      if (safeCfl < LEAST_CFL) {
        log.record("pseudo-time step", outcome);
      }
    }
  }

  /** Takes the share of the step that leaves the least entropy residual, (31). */
  private void relax(double[] into) {
    double best = isLimited ? settings.relaxation().get(0) : 1;
    if (isLimited && settings.relaxation().size() > 1) {
      double least = Double.POSITIVE_INFINITY;
      for (double share : settings.relaxation()) {
        blend(share, into);
        rate.compute(0, into, isLimited);
        double residual = norms.entropyResidual();
        if (residual < least) {
          least = residual;
          best = share;
        }
      }
    }
    blend(best, into);
  }

  private void blend(double share, double[] into) {
    Arrays.setAll(into, k -> current[k] + share * (stepped[k] - current[k]));
  }

  public OptionalDouble residual() {
    return residuals.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(residuals.get(residuals.size() - 1));
  }

  public void save(DataOutput memory) throws IOException {
    memory.writeBoolean(isLimited);
    memory.writeDouble(milestone);
    memory.writeDouble(safeCfl);
    memory.writeInt(residuals.size());
    for (double residual : residuals) {
      memory.writeDouble(residual);
    }
  }

  public void restore(DataInput memory) throws IOException {
    isLimited = memory.readBoolean();
    milestone = memory.readDouble();
    safeCfl = memory.readDouble();
    for (int left = memory.readInt(); left > 0; left--) {
      residuals.add(memory.readDouble());
    }
  }
}
