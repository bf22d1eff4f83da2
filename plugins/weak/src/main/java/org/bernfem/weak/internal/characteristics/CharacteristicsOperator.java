package org.bernfem.weak.internal.characteristics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.bernfem.api.ComputationException;
import org.bernfem.api.InputException;
import org.bernfem.api.Warnings;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Boundaries;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.SteadyOperator;
import org.bernfem.api.scheme.SteppingOperator;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.survey.Findings;
import org.bernfem.toolkit.internal.linear.Dense;
import org.bernfem.toolkit.internal.linear.Sweeps;
import org.bernfem.weak.internal.cg.GalerkinOperator;

/** Steps by the projection (16), or with other terms than convection by the BDF2 method (34). */
final class CharacteristicsOperator implements SteppingOperator, SteadyOperator {
  /** A step that follows a changing velocity takes values of this ratio, so that factors last. */
  private static final double RUNG = Math.pow(2, 0.25);

  private static final double DOUBTFUL = 0.01;

  private final Warnings warnings;
  private final CharacteristicsScheme.Settings settings;
  private final Convection convection;
  private final GalerkinOperator galerkin;
  private final DepartureIntegrals departures;

  /** Of the steps toward a steady state. */
  private double[] current = {};

  private double[] previous = {};
  private double steadyStep;
  private OptionalDouble change = OptionalDouble.empty();

  CharacteristicsOperator(
      CharacteristicsScheme.Settings settings,
      Convection convection,
      Boundaries boundaries,
      GalerkinOperator galerkin,
      Warnings warnings) {
    this.warnings = warnings;
    this.settings = settings;
    this.convection = convection;
    this.galerkin = galerkin;
    departures = new DepartureIntegrals(galerkin.space(), settings, convection, boundaries);
  }

  @Override
  public void step(
      double time,
      double stepSize,
      double[] from,
      double[] earlier,
      double earlierStep,
      double[] into) {
    List<PreviousSolution.Level> levels = new ArrayList<>(List.of(departures.level(time, from)));
    if (earlierStep > 0) {
      levels.add(departures.level(time - earlierStep, earlier));
    }
    double ratio = earlierStep == 0 || convection.isPure() ? 0 : stepSize / earlierStep;
    double lag = ratio * ratio / (1 + 2 * ratio);
    List<Double> steps = ratio == 0 ? List.of(stepSize) : List.of(stepSize, earlierStep);
    double[] weights = Arrays.copyOf(new double[] {1 + lag, -lag}, steps.size());
    double[] load = departures.load(time + stepSize, levels, steps, weights);
    System.arraycopy(from, 0, into, 0, into.length);
    double weight = convection.isPure() ? 0 : stepSize * (1 + ratio) / (1 + 2 * ratio);
    galerkin.solveForLoad(time + stepSize, load, weight, into);
  }

  @Override
  public void begin(double[] guess) {
    current = guess.clone();
    if (steadyStep == 0) {
      galerkin.constrain(0, current);
      steadyStep = settings.steadyCfl() * departures.unitStep(departures.level(0, current));
    }
    if (steadyStep == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "nothing moves in the first guess, which leaves no step toward a steady state; give one in [initial], or take the scheme 'cg'");
    }
  }

  /** It stops by (44). A slow flow meets that rate at once, so one step's change must too. */
  @Override
  public boolean iterate(long done, double[] into) {
    if (done >= settings.steadySteps()) {
      throw new ComputationException(
          "the state still changes after steady_steps; there may be no steady one");
    }
    step(-steadyStep, steadyStep, current, previous, previous.length == 0 ? 0 : steadyStep, into);
    previous = current;
    current = into.clone();
    double difference = departures.l1Norm(Dense.plus(current, -1, previous));
    double size = Math.min(steadyStep, 1) * departures.l1Norm(current);
    change = OptionalDouble.of(Sweeps.relative(difference, size));
    boolean isSteady = change.getAsDouble() <= settings.steadyTolerance();
    if (isSteady) {
      doubtLongSteps();
    }
    return isSteady;
  }

  /** A true steady state would also stay in a step of half the size. */
  private void doubtLongSteps() {
    double[] moved = new double[current.length];
    step(-steadyStep / 2, steadyStep / 2, current, current, steadyStep / 2, moved);
    double share =
        Sweeps.relative(
            departures.l1Norm(Dense.plus(moved, -1, current)), departures.l1Norm(current));
    if (share > DOUBTFUL) {
      warnings.add(
          "The steady state depends on the size of the steps: one of half the size changes it by %d%%; lower scheme.steady_cfl"
              .formatted(Math.round(100 * share)));
    }
  }

  @Override
  public OptionalDouble residual() {
    return change;
  }

  @Override
  public void save(DataOutput memory) throws IOException {
    memory.writeDouble(steadyStep);
    memory.writeInt(previous.length);
    for (double value : previous) {
      memory.writeDouble(value);
    }
  }

  @Override
  public void restore(DataInput memory) throws IOException {
    steadyStep = memory.readDouble();
    previous = new double[memory.readInt()];
    for (int k = 0; k < previous.length; k++) {
      previous[k] = memory.readDouble();
    }
  }

  @Override
  public Survey survey(double time, double[] state) {
    Findings values = galerkin.survey(time, state);
    double unit =
        values.fault().isPresent() ? 0 : departures.unitStep(departures.level(time, state));
    boolean changes = convection.isNonlinear() || convection.velocityUses("t");
    values.setStepBound(
        changes ? Math.pow(RUNG, Math.floor(Math.log(unit) / Math.log(RUNG))) : unit);
    values.setSpectralRadius(() -> 0);
    return values;
  }

  @Override
  public long unknowns() {
    return galerkin.unknowns();
  }

  @Override
  public double[] newState() {
    return galerkin.newState();
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    return galerkin.project(formulas, time, projection);
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    return galerkin.restore(coefficients);
  }

  @Override
  public boolean isLimited() {
    return false;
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
    throw new UnsupportedOperationException("the scheme takes whole steps");
  }

  @Override
  public Field field(double[] state) {
    return galerkin.field(state);
  }
}
