package org.bernfem.core.internal.run;

import com.google.common.primitives.Doubles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasVectorVariables;
import org.bernfem.api.scheme.Survey;
import org.bernfem.core.internal.checkpoint.Resumable;
import org.bernfem.core.internal.words.Words;

/**
 * Measures how far the residual of a run in time has fallen, which is each variable's change in a
 * step.
 */
final class SteadyWatch implements Resumable {
  /** A measurement costs two surveys. */
  private static final int EXPLICIT_STEPS_APART = 20;

  /** A change below this share of a variable's size is round-off. */
  private static final double ROUND_OFF = 1e-13;

  private final double tolerance;
  private final int stepsApart;
  private final List<List<Integer>> vectors;
  private final Optional<StallWatch> stall;

  /** The greatest rate that each variable has had. */
  private final double[] peaks;

  private double residual = 1;

  SteadyWatch(TimeSettings settings, Equation equation, boolean solves) {
    tolerance = settings.steadyTolerance().orElseThrow();
    stepsApart = solves ? 1 : EXPLICIT_STEPS_APART;
    peaks = new double[equation.variables().size()];
    vectors =
        equation
            .ability(HasVectorVariables.class)
            .map(HasVectorVariables::vectors)
            .orElse(List.of());
    stall =
        settings.end().isPresent()
            ? Optional.empty()
            : Optional.of(new StallWatch(peaks.length, stepsApart));
  }

  boolean isDue(long steps) {
    return (steps - 1) % stepsApart == 0;
  }

  /**
   * Takes the size of each variable's change in a step, the survey after that, and what may end a
   * stall.
   */
  void note(long steps, double step, double[] changes, Survey survey, BooleanSupplier remedy) {
    double[] sizes = new double[peaks.length];
    Arrays.setAll(sizes, k -> Math.max(survey.max(k), -survey.min(k)));
    for (List<Integer> vector : vectors) {
      // A component may be nothing but round-off. So may a momentum at rest, whose scale lies
      // between those of mass and energy.
      double change = vector.stream().mapToDouble(k -> changes[k]).max().orElse(0);
      double size = Math.sqrt(sizes[0] * Doubles.max(sizes));
      vector.forEach(
          k -> {
            changes[k] = change;
            sizes[k] = Math.max(sizes[k], size);
          });
    }
    residual = 0;
    for (int k = 0; k < peaks.length; k++) {
      peaks[k] = Math.max(peaks[k], changes[k] / step);
      if (changes[k] > ROUND_OFF * sizes[k]) {
        residual = Math.max(residual, changes[k] / step / peaks[k]);
      }
    }
    if (stall.isPresent() && !isSteady()) {
      stall.get().note(steps, residual, survey::integral, remedy);
    }
  }

  /** As a share of its greatest value. */
  double residual() {
    return residual;
  }

  boolean isSteady() {
    return residual <= tolerance;
  }

  double progress() {
    return isSteady() ? 1 : Math.log(residual) / Math.log(tolerance);
  }

  String shortfall() {
    return "At its end time the run is not steady: its residual has fallen to %s, not to steady_tolerance; raise time.end, or leave it out"
        .formatted(Words.number(residual));
  }

  @Override
  public String name() {
    return "steady residual";
  }

  @Override
  public void save(DataOutput state) throws IOException {
    state.writeDouble(residual);
    Resumable.write(state, peaks);
  }

  @Override
  public void restore(DataInput state) throws IOException {
    residual = state.readDouble();
    Resumable.read(state, peaks);
  }

  Stream<Resumable> parts() {
    return Stream.concat(Stream.of(this), stall.stream());
  }
}
