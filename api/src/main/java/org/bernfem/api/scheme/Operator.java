package org.bernfem.api.scheme;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Vec;

/**
 * A semi-discrete problem du/dt = L(t, u). On several ranks, {@link #project}, {@link #stage} and
 * {@link #survey} are collective, and give the numbers of the whole mesh. A state is an array whose
 * layout only the operator knows; linear combinations of states are taken entry by entry.
 */
public interface Operator {
  /** The number of coefficients, counting each variable. */
  long unknowns();

  /** A state of zeros. */
  double[] newState();

  /**
   * The state for formulas of place, one for each variable. Data that are not finite or not
   * physical are an {@code InputException} that names the variable and a point.
   */
  double[] project(Vec formulas, double time, Projection projection);

  /**
   * The state with these coefficients in each owned cell, given as the {@link #storedField} has
   * them.
   */
  default double[] restore(IntFunction<double[][]> coefficients) {
    throw new InputException("this scheme cannot resume from a checkpoint");
  }

  /**
   * Whether limiters act, whose guarantees need an SSP integrator and the {@link Survey#stepBound}.
   */
  boolean isLimited();

  /**
   * Refuses a checkpoint's state whose fixed variables are not those of the case. It is collective.
   */
  @Unpromised
  default void requireSameData(double[] state) {}

  /**
   * Sets {@code into = fromWeight from + rateWeight L(time, from) + otherWeight other}, in one
   * pass. {@code into} may be {@code other}, but not {@code from}.
   *
   * @return the longest forward Euler step from {@code from} that keeps the limiters' guarantees;
   *     infinite if there are none
   */
  double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into);

  /**
   * Lets the scheme correct the integrator's result, once for a whole step. It is collective, and a
   * failure is a {@code ComputationException}.
   */
  default void completeStep(double time, double stepSize, double[] start, double[] result) {}

  /** What leaves through each named boundary, if the scheme reports that. It is collective. */
  default List<BoundaryTotals> boundaryTotals(double time, double[] state) {
    return List.of();
  }

  /**
   * The diffusion's part of those totals, point by point, if the scheme has one. It is collective.
   */
  @Unpromised
  default Optional<DiffusiveFluxes> diffusiveFluxes(double time, double[] state) {
    return Optional.empty();
  }

  /**
   * For each owned cell, the strength of the limiters from 0 to 1: that of an indicator, or else
   * the share of an Euler step that they change, if the scheme reports that. It is collective.
   */
  default Optional<double[]> limiting(double time, double[] state, double stepSize) {
    return Optional.empty();
  }

  /**
   * The share of all cells in which an indicator had a limiter act in the latest stage, if the
   * scheme has one.
   */
  default OptionalDouble limitedShare() {
    return OptionalDouble.empty();
  }

  /**
   * Measures a state in one pass. The result is valid until the next call, and stages may take the
   * scales of their sensor from it.
   */
  Survey survey(double time, double[] state);

  /**
   * The size of the first variables in a state, or in a difference of states: by default their
   * largest coefficients. It is collective, and may take a survey.
   */
  default double[] magnitudes(double time, double[] state, int variables) {
    Survey found = survey(time, state);
    return IntStream.range(0, variables)
        .mapToDouble(variable -> Math.max(found.max(variable), -found.min(variable)))
        .toArray();
  }

  /** A view of a state, which shows later changes to it. */
  Field field(double[] state);

  /**
   * What pictures show of a state, which may be smoother than its {@link #field}. It is collective.
   */
  default Field plottedField(double[] state) {
    return field(state);
  }

  /**
   * What a checkpoint keeps of a state. Its rows may be longer than those of the {@link #field}.
   */
  default Field storedField(double[] state) {
    return field(state);
  }
}
