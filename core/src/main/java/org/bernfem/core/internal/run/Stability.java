package org.bernfem.core.internal.run;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.api.scheme.WeakFormOperator;
import org.bernfem.api.time.TimeIntegrator;
import org.bernfem.api.time.WeakFormIntegrator;
import org.bernfem.api.time.WeakFormStages;
import org.hipparchus.complex.Complex;

/**
 * Finds out whether an integrator amplifies the modes of an equation, from its step on du/dt = λu.
 */
final class Stability {
  /** Round-off, or the error of a fine mesh, then outgrows the solution. */
  private static final double FATAL = Math.log(1e8);

  private static final double DOUBTFUL = Math.log(10);

  /** Upwinding hardly damps the waves of DG up to this share of its spectral radius. */
  private static final double UNDAMPED_SHARE = 0.2;

  /** By the convention of {@link TimeIntegrator#stabilityLimit}. */
  private static final double IMAGINARY_SHARE = 2.0 / 3;

  /** The products of step and eigenvalue that are tried fall by this ratio. */
  private static final double RATIO = 1.1;

  private static final double SMALLEST = 1e-3;
  private static final double LARGEST = 1e6;
  private static final double ROUND_OFF = 1e-7;

  /** A typical count, for a run without an end. */
  private static final double STEPS_TO_STEADY_STATE = 1e4;

  private Stability() {}

  /** Refuses an integrator under which modes would swamp the run, and warns of lesser growth. */
  static void check(
      TimeSettings settings, Operator operator, StepLimits limits, Survey survey, double step) {
    TimeIntegrator integrator = settings.integrator();
    boolean isImplicit = integrator instanceof WeakFormIntegrator;
    if (operator instanceof SteppingOperator
        || settings.allowLargeStep()
        || (integrator instanceof WeakFormIntegrator weak
            && (!weak.onlySolves() || weak.isMultistep()))) {
      return;
    }
    boolean hasInertia = limits.firstRate() < limits.variables();
    boolean isLaw = !(operator instanceof WeakFormOperator);
    double perStep;
    if (hasInertia) {
      perStep =
          growth(integrator, Complex.I, () -> IMAGINARY_SHARE * survey.spectralRadius() * step);
    } else if (isImplicit) {
      perStep =
          settings.tolerance().isPresent()
              ? 0
              : growth(integrator, Complex.MINUS_ONE, () -> survey.spectralRadius() * step);
    } else {
      boolean hasUndampedWaves =
          isLaw && !operator.isLimited() && limits.degree() >= integrator.order();
      perStep =
          hasUndampedWaves
              ? growth(integrator, Complex.I, () -> UNDAMPED_SHARE * survey.spectralRadius() * step)
              : 0;
    }
    double total =
        perStep
            * settings
                .end()
                .map(end -> (end - settings.start()) / step)
                .orElse(STEPS_TO_STEADY_STATE);
    String problem =
        String.format(
            Locale.ROOT,
            "the integrator is unstable for this equation: over the run, it amplifies some modes about 1e%.0f times; take %s",
            total / Math.log(10),
            isImplicit || (!isLaw && !hasInertia)
                ? "dirk"
                : hasInertia ? "nystrom or dirk" : "ssprk3 or ssprk43");
    // Upwinding may well hold the slow growth under a method of order 2.
    if (total > FATAL && (!isLaw || integrator.order() == 1)) {
      throw limits.origin().mistake(problem);
    }
    if (total > DOUBTFUL) {
      limits.warnings().add(limits.origin() + ": " + problem);
    }
  }

  /**
   * The logarithm of the greatest amplification along a ray. Its length is asked only if it
   * matters.
   */
  private static double growth(
      TimeIntegrator integrator, Complex direction, DoubleSupplier length) {
    DoubleUnaryOperator upTo =
        end ->
            DoubleStream.iterate(Math.min(end, LARGEST), z -> z > SMALLEST, z -> z / RATIO)
                .map(z -> Math.log(amplification(integrator, direction.multiply(z)).norm()))
                .reduce(0, Math::max);
    double anywhere = upTo.applyAsDouble(integrator.stabilityLimit() * IMAGINARY_SHARE);
    return anywhere > ROUND_OFF ? upTo.applyAsDouble(length.getAsDouble()) : 0;
  }

  private static Complex amplification(TimeIntegrator integrator, Complex eigenvalue) {
    Scalars stages = new Scalars(eigenvalue);
    integrator.step(stages, 0, 1);
    return stages.get(TimeIntegrator.RESULT);
  }

  private static final class Scalars implements WeakFormStages {
    private final Complex eigenvalue;
    private final Map<Integer, Complex> values =
        new HashMap<>(Map.of(TimeIntegrator.START, Complex.ONE));

    Scalars(Complex eigenvalue) {
      this.eigenvalue = eigenvalue;
    }

    Complex get(int register) {
      return values.getOrDefault(register, Complex.ZERO);
    }

    @Override
    public void stage(
        double time,
        int from,
        double fromWeight,
        double rateWeight,
        int other,
        double otherWeight,
        int into) {
      Complex factor = eigenvalue.multiply(rateWeight).add(fromWeight);
      values.put(into, get(from).multiply(factor).add(get(other).multiply(otherWeight)));
    }

    @Override
    public void combine(int first, double firstWeight, int second, double secondWeight, int into) {
      values.put(into, get(first).multiply(firstWeight).add(get(second).multiply(secondWeight)));
    }

    @Override
    public void solve(double time, int known, double rateWeight, int into) {
      values.put(into, get(known).divide(eigenvalue.multiply(-rateWeight).add(1)));
    }

    @Override
    public void splitStep(double time, int from, double stepSize, double implicitShare, int into) {
      throw beyondSolving();
    }

    @Override
    public void accelerate(double time, int from, int into) {
      throw beyondSolving();
    }

    @Override
    public void drift(double duration, int register) {
      throw beyondSolving();
    }

    @Override
    public double recall(int into) {
      throw beyondSolving();
    }

    private static IllegalStateException beyondSolving() {
      return new IllegalStateException("the integrator claims that it only solves, but does more");
    }
  }
}
