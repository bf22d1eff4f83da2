package org.bernfem.limiters;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Formula;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.HasEntropyBound;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.api.plugin.Setting;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * Scales a pair's flux so that it meets Tadmor's condition: Hajduk's (31), and (4.6) of Kuzmin,
 * Hajduk and Rupp. A scalar law without an entropy of its own gets u²/2.
 */
@Cite(
    "Kuzmin, Hajduk and Rupp, \"Limiter-based entropy stabilization of semi-discrete and fully discrete schemes for nonlinear hyperbolic problems\"")
final class Entropy implements PairLimiter, HasEntropyBound {
  /** How much entropy a pair's flux may produce. */
  enum Bound {
    /** All that the low-order flux dissipates, (4.5). */
    CONSERVATIVE,
    /** Less where the flux is curved, (4.7). */
    DISSIPATIVE,
    /** No more than the central flux would produce: ES2, (29) of Kuzmin's paper on DG. */
    CENTRAL,
    /** Both of these: ES3, (30) there. */
    CENTRAL_DISSIPATIVE
  }

  record Settings(
      @Setting(
              help =
                  "'dissipative' leaves entropy viscosity at shocks, which a nonconvex flux may need; 'central' produces no more than the central flux.",
              byDefault = "conservative")
          Bound bound,
      @Setting(
              help =
                  "The delta that makes the flux continuous in the states; the inequality then holds up to delta times the flux.",
              byDefault = "0",
              atLeast = 0)
          double regularisation,
      @Setting(help = "A convex function of the variables, in place of the equation's entropy.")
          Optional<Formula> entropy) {}

  /**
   * The closed form of the budget cancels its leading digits. Where the viscous part is less than
   * this share of its terms, the states are close enough for Simpson's rule.
   */
  private static final double CLOSE = 1e-6;

  /** Panels of Simpson's rule between states that are far apart, if there is no closed form. */
  private static final int PANELS = 4;

  private final ConservationLaw law;
  private final Optional<HasEntropyFlux> entropyFlux;
  private final Settings settings;
  private final ConvexEntropy entropy;

  Entropy(Settings settings, ConservationLaw law, Dimension dimension) {
    this.settings = settings;
    this.law = law;
    entropyFlux = law.ability(HasEntropyFlux.class).filter(own -> settings.entropy().isEmpty());
    entropy =
        settings
            .entropy()
            .map(formula -> new ConvexEntropy(law, formula.expression(law.variables())))
            .or(() -> ConvexEntropy.of(law, dimension.count()))
            .orElseThrow(
                () ->
                    new InputException(
                        "the limiter 'entropy' needs a system with the ability HasEntropy (for a formula, the key 'entropy');"
                            + " 'local-bounds' and 'positivity' would fit"));
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    Expr production =
        entropyVariables(pair.left().state())
            .minus(entropyVariables(pair.right().state()))
            .dot(flux);
    boolean isSkew = pair.left().scaledBarState().equals(pair.right().scaledBarState());
    Expr budget = isSkew ? budget(pair) : budget(pair).min(budget(pair.reversed()));
    // Remark 6 of Kuzmin, Hajduk and Rupp.
    Expr slack =
        settings.regularisation() == 0 ? Expr.ZERO : flux.norm().times(settings.regularisation());
    return flux.times(
        Expr.choose(
            production.greaterThan(budget),
            budget.plus(slack).over(production.plus(slack)),
            Expr.ONE));
  }

  @Override
  public Expr entropy(State state) {
    return entropy.value(state);
  }

  @Override
  public Expr budget(Pair pair) {
    Expr allowed =
        switch (settings.bound()) {
          case CONSERVATIVE -> dissipation(pair);
          case DISSIPATIVE -> dissipation(pair).plus(curvature(pair).min(0));
          case CENTRAL -> dissipation(pair).min(viscous(pair));
          case CENTRAL_DISSIPATIVE ->
              dissipation(pair).min(viscous(pair)).plus(curvature(pair).min(0));
        };
    return allowed.max(0);
  }

  private Expr curvature(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec direction = pair.left().gradient();
    State middle = left.with(left.values().plus(right.values()).times(0.5));
    return entropyVariables(left)
        .minus(entropyVariables(right))
        .dot(
            law.flux(left, direction)
                .plus(law.flux(right, direction))
                .minus(law.flux(middle, direction).times(2)));
  }

  /** What the viscosity alone dissipates: d [v]·[u]. */
  private Expr viscous(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec jump = entropyVariables(right).minus(entropyVariables(left));
    return pair.viscosity().times(jump.dot(right.values().minus(left.values())));
  }

  /** It is d [v]·[u] + 2 ([ψ] - [v]·{f})·c. */
  @Override
  public Expr dissipation(Pair pair) {
    State left = pair.left().state();
    State right = pair.right().state();
    Vec direction = pair.left().gradient();
    Vec jump = entropyVariables(right).minus(entropyVariables(left));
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
    return entropy.variables(state);
  }
}
