package org.bernfem.testkit;

import java.util.Arrays;
import java.util.Map;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.form.HasInertia;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.testkit.internal.Ode;
import org.bernfem.testkit.internal.OdeStages;
import org.junit.jupiter.api.Test;

/**
 * What every time integrator must satisfy. Extend it, and name the class. It is tried on an
 * equation of first order in time or, if it refuses that, on one with inertia.
 */
public abstract class IntegratorContract {
  /** A multistep method shows its weights only from the second step on. */
  private static final int STEPS_OF_A_MIX = 2;

  /** Short and long steps alternate, since a run's steps are not all equal either. */
  private static final double FIRST_OF_TWO_STEPS = 0.75;

  private static final int DECAY_RATES = 20;

  /** In so many steps, a limit that is 1% too high lets a mode grow more than tenfold. */
  private static final int DECAY_STEPS = 200;

  private static final double MOST_GROWTH = 10;

  private final Class<? extends TimeIntegrator> type;

  /** Names the class under test. */
  protected IntegratorContract(Class<? extends TimeIntegrator> type) {
    this.type = type;
  }

  /**
   * Builds the integrator with its default settings. Override it for others; an {@code
   * InputException} refuses the equation.
   */
  protected TimeIntegrator create(Equation equation) {
    return Defaults.build(type, equation::ability);
  }

  private OdeProblem problem() {
    return Defaults.accepted(
            OdeProblem.samples(), problem -> Map.entry(problem, create(problem.equation())))
        .get(0)
        .getKey();
  }

  /**
   * The error on a nonlinear equation that depends on time falls at the stated order, with uneven
   * steps.
   */
  @Test
  public void hasItsOrder() {
    OdeProblem problem = problem();
    int order = create(problem.equation()).order();
    Claims.requireAtMost(1, order, "the stated order must be positive", type.getSimpleName());
    int steps = 2 * Math.max(1, 80 / (order * order));
    double coarse = error(problem, steps);
    double fine = error(problem, 2 * steps);
    String example =
        "%s up to t = 1, with the errors %.2e in %d steps and %.2e in %d"
            .formatted(problem.text(), coarse, steps, fine, 2 * steps);
    Claims.requireAtMost(
        order,
        Math.log(coarse / fine) / Math.log(2) + 0.3,
        "the stated order must be within the observed one plus 0.3",
        example);
  }

  private double error(OdeProblem problem, int steps) {
    TimeIntegrator integrator = create(problem.equation());
    OdeStages stages = new OdeStages(problem.ode());
    double[] state = problem.at(0);
    double first = FIRST_OF_TWO_STEPS / steps;
    for (int step = 0; step < steps; step += 2) {
      double time = (double) step / steps;
      state = stages.step(integrator, state, time, first);
      state = stages.step(integrator, state, time + first, 2.0 / steps - first);
    }
    return Math.abs(state[0] - problem.at(1)[0]);
  }

  /**
   * A decaying mode stays bounded at steps up to a finite stability limit. Inertia is not tried.
   */
  @Test
  public void isStableUpToItsLimit() {
    Equation equation = problem().equation();
    double limit = create(equation).stabilityLimit();
    Claims.requireAtMost(
        0, limit, "the stability limit must not be negative", type.getSimpleName());
    if (Double.isInfinite(limit) || equation.ability(HasInertia.class).isPresent()) {
      return;
    }
    for (int share = DECAY_RATES; share > 0; share--) {
      double stepSize = limit * share / DECAY_RATES;
      TimeIntegrator integrator = create(equation);
      OdeStages stages = new OdeStages(new Decay());
      double[] state = {1};
      for (int step = 0; step < DECAY_STEPS; step++) {
        state = stages.step(integrator, state, step * stepSize, stepSize);
      }
      Claims.requireAtMost(
          Math.abs(state[0]),
          MOST_GROWTH,
          "a decaying mode must not grow at a step within the stability limit",
          "u' = -u from 1, after %d steps of %s".formatted(DECAY_STEPS, stepSize));
    }
  }

  /** Without any rate, a step changes nothing. */
  @Test
  public void keepsAStateAtRest() {
    Equation equation = problem().equation();
    double[] rest = Arrays.copyOf(new double[] {1}, equation.variables().size());
    OdeStages stages = new OdeStages((time, state) -> new double[state.length]);
    Claims.requireEqual(
        stages.step(create(equation), rest, 0, 1), rest, "a state at rest must stay", "u' = 0");
  }

  /**
   * The result, and each state from which a stage starts, is a convex combination of the start, of
   * forward Euler steps no longer than the step over its SSP coefficient, and of backward Euler
   * steps.
   */
  @Test
  public void ifItClaimsToBeSspEachStageMixesEulerSteps() {
    TimeIntegrator integrator = create(problem().equation());
    if (!integrator.isSsp()) {
      return;
    }
    EulerShares shares = new EulerShares();
    OdeStages stages = new OdeStages(shares);
    double[] state = EulerShares.start();
    for (int step = 0; step < STEPS_OF_A_MIX; step++) {
      state = stages.step(integrator, state, step, integrator.sspCoefficient());
      shares.requireConvex(state);
    }
    for (double[] written : stages.written()) {
      shares.requireNonNegative(written);
    }
  }

  private static final class Decay implements Ode {
    @Override
    public double[] rate(double time, double[] state) {
      return new double[] {-state[0]};
    }

    @Override
    public double[] solve(double time, double[] known, double weight) {
      return new double[] {known[0] / (1 + weight)};
    }
  }
}
