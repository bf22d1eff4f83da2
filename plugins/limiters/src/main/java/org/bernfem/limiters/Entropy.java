package org.bernfem.limiters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropy;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Dimension;

/**
 * Scales a pair's flux so that it meets Tadmor's condition: Hajduk's (31). It costs the order of
 * accuracy wherever it acts. A scalar law without an entropy of its own gets u²/2.
 */
final class Entropy implements PairLimiter {
  /**
   * The closed form of the budget cancels its leading digits. Where the viscous part is less than
   * this share of its terms, the states are close enough for Simpson's rule.
   */
  private static final double CLOSE = 1e-4;

  /** Panels of Simpson's rule between states that are far apart, if there is no closed form. */
  private static final int PANELS = 4;

  private final ConservationLaw law;
  private final Optional<HasEntropyFlux> entropyFlux;
  private final Vec gradient;

  Entropy(ConservationLaw law, Dimension dimension) {
    this.law = law;
    entropyFlux = law.ability(HasEntropyFlux.class);
    State state = State.symbolic(law, dimension.count());
    Optional<Expr> own = law.ability(HasEntropy.class).map(has -> has.entropy(state));
    if (own.isEmpty() && law.variables().size() > 1) {
      throw new InputException(
          "the limiter 'entropy' needs a system with the ability HasEntropy (for a formula, the key 'entropy');"
              + " 'local-bounds' and 'positivity' would fit");
    }
    Expr entropy = own.orElseGet(() -> state.get(0).squared().times(0.5));
    gradient = Vec.of(law.variables().stream().map(entropy::derivative).toList());
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    Expr production =
        entropyVariables(pair.left().state())
            .minus(entropyVariables(pair.right().state()))
            .dot(flux);
    boolean isSkew = pair.left().scaledBarState().equals(pair.right().scaledBarState());
    Expr budget = (isSkew ? budget(pair) : budget(pair).min(budget(pair.reversed()))).max(0);
    return flux.times(
        Expr.choose(production.greaterThan(budget), budget.over(production), Expr.ONE));
  }

  /** The entropy that the low-order flux dissipates: d [v]·[u] + 2 ([ψ] - [v]·{f})·c. */
  private Expr budget(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec direction = pair.left().gradient();
    Vec jump = entropyVariables(right).minus(entropyVariables(left));
    Expr viscous = pair.viscosity().times(jump.dot(right.values().minus(left.values())));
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

  private Expr potential(State state, Vec direction) {
    return entropyVariables(state)
        .dot(law.flux(state, direction))
        .minus(entropyFlux.orElseThrow().entropyFlux(state, direction));
  }

  private Expr size(State state, Vec direction) {
    return entropyVariables(state)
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
      variables.add(entropyVariables(state));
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

  private Vec entropyVariables(State state) {
    return state.evaluate(law.variables(), gradient);
  }
}
