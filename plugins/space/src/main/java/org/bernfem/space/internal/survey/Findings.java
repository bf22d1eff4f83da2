package org.bernfem.space.internal.survey;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.scheme.Survey;

/** The results of any scheme's survey. Among the extrema that it includes, a NaN wins. */
public final class Findings implements Survey {
  /** A positive quantity may be this far below zero, beside its largest value, by round-off. */
  private static final double ROUND_OFF = 1e-12;

  /** For each field its greatest value, then the negative of its least. */
  private final double[] maxima;

  private final double[] integrals;
  private double stepBound = Double.POSITIVE_INFINITY;
  private DoubleSupplier spectralRadius = () -> 0;
  private double reactionRate;
  private Optional<Fault> fault = Optional.empty();

  /** Starts without values, and without bounds on the step. */
  public Findings(int fieldCount, int variableCount) {
    maxima = new double[2 * fieldCount];
    integrals = new double[variableCount];
    clear();
  }

  /** Forgets the values and the fault. */
  public void clear() {
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
    Arrays.fill(integrals, 0);
    fault = Optional.empty();
  }

  public void include(int field, double value) {
    maxima[2 * field] = Math.max(maxima[2 * field], value);
    maxima[2 * field + 1] = Math.max(maxima[2 * field + 1], -value);
  }

  public void setRange(int field, double least, double greatest) {
    maxima[2 * field] = greatest;
    maxima[2 * field + 1] = -least;
  }

  public void addToIntegral(int variable, double term) {
    integrals[variable] += term;
  }

  /** Takes in the values of all ranks. It is collective. */
  public void join(Ranks ranks) {
    ranks.max(maxima);
    ranks.sum(integrals);
  }

  public void setStepBound(double bound) {
    stepBound = bound;
  }

  /** It is asked only if the integrator needs it. */
  public void setSpectralRadius(DoubleSupplier radius) {
    spectralRadius = radius;
  }

  public void setReactionRate(double rate) {
    reactionRate = rate;
  }

  @Override
  public double reactionRate() {
    return reactionRate;
  }

  public void setFault(Fault found) {
    fault = Optional.of(found);
  }

  @Override
  public double stepBound() {
    return stepBound;
  }

  @Override
  public double spectralRadius() {
    return spectralRadius.getAsDouble();
  }

  /** Neither this nor {@link #max} is a negative zero. */
  @Override
  public double min(int field) {
    return 0.0 - maxima[2 * field + 1];
  }

  @Override
  public double max(int field) {
    return maxima[2 * field] + 0.0;
  }

  @Override
  public double integral(int variable) {
    return integrals[variable];
  }

  @Override
  public Optional<Fault> fault() {
    return fault;
  }

  /** Whether a quantity is nowhere negative, but for round-off. */
  public boolean isPositive(int field) {
    return min(field) >= -ROUND_OFF * Math.abs(max(field));
  }
}
