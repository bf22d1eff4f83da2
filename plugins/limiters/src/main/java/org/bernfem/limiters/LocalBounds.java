package org.bernfem.limiters;

import java.util.Optional;
import java.util.OptionalInt;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.limiter.Bounds;
import org.bernfem.api.limiter.HasLocalBounds;
import org.bernfem.api.limiter.Pair;
import org.bernfem.api.limiter.PairLimiter;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.api.plugin.Cite;
import org.bernfem.limiters.internal.indicator.Watched;
import org.bernfem.toolkit.internal.water.Hydrostatics;
import org.bernfem.toolkit.limiting.PositiveQuantities;

/**
 * The monolithic convex limiter with bounds from the subcell stencil. If the equation has a density
 * that carries its other variables, it is the sequential limiter: the density first, then each
 * other variable for each unit of density (Kuzmin, "Monolithic convex limiting for continuous
 * finite element discretizations of hyperbolic conservation laws"). Otherwise each variable is
 * limited by itself. An equation that declares what is bounded gets {@link QuantityBounds} in place
 * of either.
 */
@Cite({Papers.HAJDUK, Papers.KUZMIN})
final class LocalBounds implements PairLimiter, HasLocalBounds {
  private final OptionalInt carrier;
  private final boolean hasBottom;
  private final Optional<QuantityBounds> declared;

  LocalBounds(Equation equation, Dimension dimension) {
    hasBottom = Hydrostatics.of(equation).isPresent();
    declared =
        Optional.of(Watched.declared(equation, dimension))
            .filter(own -> !own.isEmpty())
            .map(own -> new QuantityBounds(equation, own));
    carrier =
        declared.isPresent()
            ? OptionalInt.empty()
            : PositiveQuantities.carrier(
                equation, PositiveQuantities.of(equation, dimension.count()), dimension.count());
  }

  /** The variable that carries the others, if there is one. */
  OptionalInt carrier() {
    return carrier;
  }

  /** How much higher the carrier is at the right node. On an uneven bottom, its level counts. */
  Expr densityRise(Pair pair) {
    Vec left = pair.left().state().values();
    Vec right = pair.right().state().values();
    return hasBottom
        ? Hydrostatics.level(right).minus(Hydrostatics.level(left))
        : right.minus(left).get(carrier.getAsInt());
  }

  @Override
  public int boundCount(int variables) {
    return declared.map(own -> own.boundCount(variables)).orElse(variables);
  }

  @Override
  public Bounds boundsFrom(Pair pair) {
    if (declared.isPresent()) {
      return declared.get().boundsFrom(pair);
    }
    Vec own = pair.left().state().values();
    Vec other =
        hasBottom
            ? own.with(
                Hydrostatics.DEPTH, own.get(Hydrostatics.DEPTH).plus(densityRise(pair)).max(0))
            : pair.right().state().values();
    if (own.size() == 1) {
      // A scalar's bar state lies between the two values.
      return Bounds.at(own).including(other);
    }
    Expr scale = pair.viscosity().times(2);
    Vec bar =
        Vec.choose(scale.greaterThan(Expr.ZERO), pair.left().scaledBarState().over(scale), own);
    if (carrier.isEmpty()) {
      return Bounds.at(own).including(other).including(bar);
    }
    int density = carrier.getAsInt();
    Bounds specific = Bounds.at(specific(own)).including(specific(sumOfBarStates(pair)));
    Bounds plain = Bounds.at(own).including(other).including(bar);
    return new Bounds(
        specific.lower().with(density, plain.lower().get(density)),
        specific.upper().with(density, plain.upper().get(density)));
  }

  @Override
  public Vec limit(Pair pair, Vec flux) {
    if (declared.isPresent()) {
      return declared.get().limit(pair, flux);
    }
    Vec alone = pair.room().clip(flux);
    if (carrier.isEmpty()) {
      return alone;
    }
    int density = carrier.getAsInt();
    Expr densityFlux = alone.get(density);
    return Vec.of(
        flux.size(),
        variable ->
            variable == density ? densityFlux : limitCarried(pair, flux, variable, densityFlux));
  }

  /**
   * The flux splits into what the limited density carries at the pair's mean, and a rest to limit.
   */
  private Expr limitCarried(Pair pair, Vec flux, int variable, Expr densityFlux) {
    int density = carrier.getAsInt();
    Expr mean = specific(sumOfBarStates(pair)).get(variable);
    Expr leftDensity = pair.left().scaledBarState().get(density).plus(densityFlux);
    Expr rightDensity = pair.right().scaledBarState().get(density).minus(densityFlux);
    Expr carried = leftDensity.times(mean).minus(pair.left().scaledBarState().get(variable));
    Bounds left = pair.left().bounds();
    Bounds right = pair.right().bounds();
    Expr rest =
        clip(
            flux.get(variable).minus(carried),
            leftDensity
                .times(left.lower().get(variable).minus(mean))
                .max(rightDensity.times(mean.minus(right.upper().get(variable)))),
            leftDensity
                .times(left.upper().get(variable).minus(mean))
                .min(rightDensity.times(mean.minus(right.lower().get(variable)))));
    // In a vacuum, what is carried would not change its sign with the pair's direction.
    return Expr.choose(holdsMass(sumOfBarStates(pair).get(density)), carried.plus(rest), Expr.ZERO);
  }

  /**
   * Round-off can leave zero just outside the interval, and the low-order scheme is always allowed.
   */
  private static Expr clip(Expr flux, Expr lower, Expr upper) {
    return flux.clip(lower.min(0), upper.max(0));
  }

  private static Vec sumOfBarStates(Pair pair) {
    return pair.left().scaledBarState().plus(pair.right().scaledBarState());
  }

  /** The values for each unit of density; in a vacuum, zero. */
  private Vec specific(Vec values) {
    Expr density = values.get(carrier.getAsInt());
    return values.times(Expr.choose(holdsMass(density), density.reciprocal(), Expr.ZERO));
  }

  private static Expr holdsMass(Expr density) {
    return density.greaterThan(Expr.of(Double.MIN_NORMAL));
  }
}
