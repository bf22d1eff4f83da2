package org.bernfem.continuous.internal.edges.implicit;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;
import org.bernfem.space.internal.law.FluxAnalysis;
import org.bernfem.space.internal.law.LawServices;
import org.bernfem.space.internal.law.Sources;
import org.jspecify.annotations.Nullable;

/**
 * Backward Euler steps, by the iteration that the settings name. Matrices are built on first use.
 */
public final class ImplicitSteps {
  private final EdgeSpace space;
  private final EdgeRate rate;
  private final ImplicitSettings settings;
  private final SolveLog log;
  private final FixedPoint fixedPoint;
  private @Nullable DeferredCorrection correction;

  public ImplicitSteps(EdgeSpace space, EdgeRate rate, ImplicitSettings settings, SolveLog log) {
    this.space = space;
    this.rate = rate;
    this.settings = settings;
    this.log = log;
    fixedPoint = new FixedPoint(space, rate, settings);
  }

  public FixedPoint fixedPoint() {
    return fixedPoint;
  }

  /** Refuses what an iteration cannot do, and builds what it needs. */
  void prepare() {
    if (settings.iteration() != ImplicitSettings.Iteration.FIXED_POINT
        && settings.iteration() != ImplicitSettings.Iteration.EXPLICIT) {
      correction();
    }
  }

  /**
   * Solves {@code into = known + stepSize L(into)}, from a physical guess.
   *
   * @param byDefault the iteration that 'auto' stands for
   */
  public Convergence solve(
      double time,
      double[] known,
      double stepSize,
      double[] into,
      boolean isLimited,
      ImplicitSettings.Iteration byDefault) {
    Runnable findRates = () -> rate.compute(time, into, isLimited);
    ImplicitSettings.Iteration rule =
        settings.iteration() == ImplicitSettings.Iteration.AUTO ? byDefault : settings.iteration();
    return switch (rule) {
      case FIXED_POINT -> fixedPoint.solve(known, stepSize, findRates);
      case EXPLICIT ->
          throw new InputException(
              "iteration = \"explicit\" is for steady states; take an explicit integrator");
      default -> correction().solve(time, known, stepSize, into, rule, findRates);
    };
  }

  private DeferredCorrection correction() {
    if (correction == null) {
      LawServices services = space.services();
      if (services.ranks().count() > 1) {
        throw new InputException(
            "the implicit solver of 'cg-edges' runs on one rank; use threads, or iteration = \"fixed-point\"");
      }
      State state = services.symbolicState();
      Vec source = Sources.at(space.law(), state);
      if (!FluxAnalysis.isDifferentiable(FluxAnalysis.fluxes(space.law(), state).concat(source))) {
        throw new InputException(
            "the implicit solver needs the equation's Jacobian, and a Java function hides it; take iteration = \"fixed-point\"");
      }
      correction = new DeferredCorrection(space, rate, settings, log);
    }
    return correction;
  }
}
