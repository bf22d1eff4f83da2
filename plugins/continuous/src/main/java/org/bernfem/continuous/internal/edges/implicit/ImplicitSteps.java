package org.bernfem.continuous.internal.edges.implicit;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.solver.Convergence;
import org.bernfem.api.solver.SolveLog;
import org.bernfem.continuous.internal.edges.rate.EdgeRate;
import org.bernfem.continuous.internal.edges.rate.EdgeSpace;

/**
 * Backward Euler steps, by the iteration that the settings name. Matrices are built on first use.
 */
public final class ImplicitSteps {
  private final EdgeRate rate;
  private final ImplicitSettings settings;
  private final FixedPoint fixedPoint;
  private final Supplier<DeferredCorrection> correction;

  public ImplicitSteps(EdgeSpace space, EdgeRate rate, ImplicitSettings settings, SolveLog log) {
    this.rate = rate;
    this.settings = settings;
    correction = Suppliers.memoize(() -> new DeferredCorrection(space, rate, settings, log));
    fixedPoint = new FixedPoint(space, rate, settings);
  }

  public FixedPoint fixedPoint() {
    return fixedPoint;
  }

  /** Refuses what an iteration cannot do, and builds what it needs. */
  void prepare() {
    if (settings.iteration() != ImplicitSettings.Iteration.FIXED_POINT
        && settings.iteration() != ImplicitSettings.Iteration.EXPLICIT) {
      DeferredCorrection unused = correction.get();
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
      default -> correction.get().solve(time, known, stepSize, into, rule, findRates);
    };
  }
}
