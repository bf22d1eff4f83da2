package org.bernfem.limiters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * The entropy that a pair dissipates, in the parts from which its budgets are made. Equations are
 * those of Kuzmin, Hajduk and Rupp.
 */
final class PairDissipation {
  /**
   * The closed form of the budget cancels its leading digits. Where the viscous part is less than
   * this share of its terms, the states are close enough for Simpson's rule.
   */
  private static final double CLOSE = 1e-6;

  /** Panels of Simpson's rule between states that are far apart, if there is no closed form. */
  private static final int PANELS = 4;

  private final ConservationLaw law;
  private final ConvexEntropy entropy;
  private final Optional<HasEntropyFlux> entropyFlux;

  /** Takes the flux of that entropy, if it is known. */
  PairDissipation(
      ConservationLaw law, ConvexEntropy entropy, Optional<HasEntropyFlux> entropyFlux) {
    this.law = law;
    this.entropy = entropy;
    this.entropyFlux = entropyFlux;
  }

  /** What the low-order flux dissipates: d [v]·[u] + 2 ([ψ] - [v]·{f})·c. */
  Expr lowOrder(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec direction = pair.left().gradient();
    Vec jump = entropy.variables(right).minus(entropy.variables(left));
    Expr viscous = viscous(pair);
    if (entropyFlux.isEmpty()) {
      return viscous.plus(trapezoidDefect(left, right, direction, PANELS).times(2));
    }
    Expr leftPotential = potential(left, direction);
    Expr rightPotential = potential(right, direction);
    Vec meanFlux = law.flux(left, direction).plus(law.flux(right, direction)).times(0.5);
    Expr closedForm = rightPotential.minus(leftPotential).minus(jump.dot(meanFlux));
    Expr magnitude = size(left, direction).plus(size(right, direction));
    Expr isClose = viscous.atMost(magnitude.times(CLOSE));
    return viscous.plus(
        Expr.choose(isClose, trapezoidDefect(left, right, direction, 1), closedForm).times(2));
  }

  /** What the viscosity alone dissipates: d [v]·[u]. */
  Expr viscous(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec jump = entropy.variables(right).minus(entropy.variables(left));
    return pair.viscosity().times(jump.dot(right.values().minus(left.values())));
  }

  /** The term of (4.7) that the flux's curvature between the two states adds. */
  Expr curvature(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec direction = pair.left().gradient();
    State middle = left.with(left.values().plus(right.values()).times(0.5));
    return entropy
        .variables(left)
        .minus(entropy.variables(right))
        .dot(
            law.flux(left, direction)
                .plus(law.flux(right, direction))
                .minus(law.flux(middle, direction).times(2)));
  }

  private Expr potential(State state, Vec direction) {
    return entropy
        .variables(state)
        .dot(law.flux(state, direction))
        .minus(entropyFlux.orElseThrow().entropyFlux(state, direction));
  }

  private Expr size(State state, Vec direction) {
    return entropy
        .variables(state)
        .zip(law.flux(state, direction), (v, f) -> v.times(f).abs())
        .sum();
  }

  /**
   * Since dψ = f·dv, the term [ψ] - [v]·{f} is the integral of (f - {f})·dv from one state to the
   * other.
   */
  private Expr trapezoidDefect(State left, State right, Vec direction, int panels) {
    List<Vec> fluxes = new ArrayList<>();
    List<Vec> variables = new ArrayList<>();
    for (int k = 0; k <= 2 * panels; k++) {
      double share = k / (2.0 * panels);
      State state =
          k == 2 * panels
              ? right
              : left.with(left.values().times(1 - share).plus(right.values().times(share)));
      fluxes.add(law.flux(state, direction));
      variables.add(entropy.variables(state));
    }
    Vec meanFlux = fluxes.get(0).plus(fluxes.get(2 * panels)).times(0.5);
    Expr defect = Expr.ZERO;
    for (int k = 0; k < 2 * panels; k += 2) {
      Vec fluxChange = fluxes.get(k + 2).minus(fluxes.get(k));
      Vec change = variables.get(k + 2).minus(variables.get(k));
      Expr curved =
          bulge(fluxes, k).dot(change).minus(bulge(variables, k).dot(fluxChange)).times(2.0 / 3);
      Expr straight = panels == 1 ? Expr.ZERO : chord(fluxes, k).minus(meanFlux).dot(change);
      defect = defect.plus(curved).plus(straight);
    }
    return defect;
  }

  private static Vec chord(List<Vec> samples, int start) {
    return samples.get(start).plus(samples.get(start + 2)).times(0.5);
  }

  private static Vec bulge(List<Vec> samples, int start) {
    return samples.get(start + 1).minus(chord(samples, start));
  }
}
