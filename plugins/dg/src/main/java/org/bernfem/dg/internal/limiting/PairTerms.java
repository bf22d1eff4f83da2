package org.bernfem.dg.internal.limiting;

import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.Pair;

/**
 * The low-order terms of a pair, Hajduk's (24) and (25).
 *
 * @param pair the pair as limiters see it, without bounds
 * @param leftDifference (f_j - f_i)·c_ij
 * @param rightDifference (f_i - f_j)·c_ji
 * @param leftFlux f_i along the skew-symmetric part of c_ij
 * @param rightFlux f_j along the same
 * @param antidiffusion the flux that undoes the viscosity
 */
public record PairTerms(
    Pair pair,
    Vec leftDifference,
    Vec rightDifference,
    Vec leftFlux,
    Vec rightFlux,
    Vec antidiffusion) {
  /** The terms for a skew-symmetric gradient, from the two fluxes along it. */
  public static PairTerms skew(
      State left, State right, Vec gradient, Expr viscosity, Vec leftFlux, Vec rightFlux) {
    Vec difference = rightFlux.minus(leftFlux);
    Vec bar = barState(left, right, viscosity, difference);
    Pair pair =
        new Pair(side(left, gradient, bar), side(right, gradient.negated(), bar), viscosity);
    return new PairTerms(
        pair,
        difference,
        difference,
        leftFlux,
        rightFlux,
        left.values().minus(right.values()).times(viscosity));
  }

  /** The same for a flux that is a velocity times u, given that velocity along the gradient. */
  public static PairTerms transported(State left, State right, Vec gradient, Expr velocity) {
    return skew(
        left,
        right,
        gradient,
        velocity.abs(),
        left.values().times(velocity),
        right.values().times(velocity));
  }

  /** The terms for any gradient, from its skew-symmetric terms in both directions. */
  public static PairTerms general(PairTerms along, PairTerms against) {
    State left = along.pair.left().state();
    State right = along.pair.right().state();
    Expr viscosity = along.pair.viscosity().max(against.pair.viscosity());
    Pair pair =
        new Pair(
            side(
                left,
                along.pair.left().gradient(),
                barState(left, right, viscosity, along.leftDifference)),
            side(
                right,
                against.pair.left().gradient(),
                barState(left, right, viscosity, against.leftDifference)),
            viscosity);
    return new PairTerms(
        pair,
        along.leftDifference,
        against.leftDifference,
        along.leftFlux.minus(against.rightFlux).times(0.5),
        along.rightFlux.minus(against.leftFlux).times(0.5),
        left.values().minus(right.values()).times(viscosity));
  }

  /** These terms with more graph viscosity, and with more in each node's difference of fluxes. */
  public PairTerms plus(Expr viscosity, Vec ofLeft, Vec ofRight) {
    if (viscosity.is(0) && ofLeft.isZero()) {
      return this;
    }
    State left = pair.left().state();
    State right = pair.right().state();
    return new PairTerms(
        new Pair(
            side(
                left,
                pair.left().gradient(),
                pair.left().scaledBarState().plus(barState(left, right, viscosity, ofLeft))),
            side(
                right,
                pair.right().gradient(),
                pair.right().scaledBarState().plus(barState(left, right, viscosity, ofRight))),
            pair.viscosity().plus(viscosity)),
        leftDifference.plus(ofLeft),
        rightDifference.plus(ofRight),
        leftFlux,
        rightFlux,
        antidiffusion.plus(left.values().minus(right.values()).times(viscosity)));
  }

  private static Vec barState(State left, State right, Expr viscosity, Vec difference) {
    return left.values().plus(right.values()).times(viscosity).minus(difference);
  }

  public static Pair.Side side(State state, Vec gradient, Vec scaledBarState) {
    return new Pair.Side(state, gradient, scaledBarState, Bounds.at(state.values()));
  }

  /** The pair's local Lax-Friedrichs flux, from the left node to the right one. */
  public Vec laxFriedrichs() {
    return leftFlux.plus(rightFlux).plus(antidiffusion);
  }
}
