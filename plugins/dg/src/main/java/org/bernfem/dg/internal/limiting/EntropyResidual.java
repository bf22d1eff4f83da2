package org.bernfem.dg.internal.limiting;

import org.bernfem.api.InputException;
import org.bernfem.api.equation.ConservationLaw;
import org.bernfem.api.equation.HasEntropyFlux;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.toolkit.limiting.ConvexEntropy;

/**
 * How badly the chain rule div q = v·div f fails at a node (Guermond, Nazarov, Popov and Tomas,
 * 2018): near 0 where the solution is smooth, and up to 1 at a shock.
 */
public final class EntropyResidual {
  /** The number of {@link #terms}. */
  public static final int TERMS = 3;

  /** Where the two sides are this small beside their terms, they are round-off. */
  private static final double NOISE = 1e-8;

  private final ConservationLaw law;
  private final HasEntropyFlux entropyFlux;
  private final ConvexEntropy entropy;

  /** Refuses a law without an entropy flux, which the given key asks for. */
  public EntropyResidual(ConservationLaw law, int dimension, String key) {
    this.law = law;
    entropyFlux =
        law.ability(HasEntropyFlux.class)
            .orElseThrow(
                () ->
                    new InputException(
                        "'"
                            + key
                            + "' needs an equation with an entropy flux (HasEntropyFlux; for a formula, the key 'entropy_flux')"));
    entropy = ConvexEntropy.of(law, dimension).orElseThrow();
  }

  /** What a pair adds to the sums of its own node. */
  public Vec terms(State own, State other, Vec gradient) {
    Expr ownFlux = entropyFlux.entropyFlux(own, gradient);
    Expr byChainRule =
        entropy.variables(own).dot(law.flux(other, gradient).minus(law.flux(own, gradient)));
    return Vec.of(
        entropyFlux.entropyFlux(other, gradient).minus(ownFlux), byChainRule, ownFlux.abs());
  }

  /** The residual, from a node's sums. */
  public static Expr of(Vec sums) {
    Expr size = sums.get(0).abs().plus(sums.get(1).abs()).plus(sums.get(2).times(NOISE));
    return sums.get(0).minus(sums.get(1)).abs().over(size.plus(Double.MIN_NORMAL));
  }
}
