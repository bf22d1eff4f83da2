package org.bernfem.limiters;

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
    /** All that the low-order flux dissipates: their (4.5). */
    CONSERVATIVE,
    /** Less where the flux is curved: their (4.7). */
    DISSIPATIVE,
    /**
     * No more than the central flux would produce: ES2, (29) of Kuzmin, "Entropy stabilization and
     * property-preserving limiters for discontinuous Galerkin discretizations of nonlinear
     * hyperbolic equations".
     */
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

  private final Settings settings;
  private final ConvexEntropy entropy;
  private final PairDissipation dissipation;

  Entropy(Settings settings, ConservationLaw law, Dimension dimension) {
    this.settings = settings;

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
    Optional<HasEntropyFlux> entropyFlux =
        law.ability(HasEntropyFlux.class).filter(own -> settings.entropy().isEmpty());
    dissipation = new PairDissipation(law, entropy, entropyFlux);
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    Expr production =
        entropy
            .variables(pair.left().state())
            .minus(entropy.variables(pair.right().state()))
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
    Expr whole = dissipation.lowOrder(pair);
    Expr central = whole.min(dissipation.viscous(pair));
    Expr curved = dissipation.curvature(pair).min(0);
    Expr allowed =
        switch (settings.bound()) {
          case CONSERVATIVE -> whole;
          case DISSIPATIVE -> whole.plus(curved);
          case CENTRAL -> central;
          case CENTRAL_DISSIPATIVE -> central.plus(curved);
        };
    return allowed.max(0);
  }

  @Override
  public Expr dissipation(Pair pair) {
    return dissipation.lowOrder(pair);
  }
}
