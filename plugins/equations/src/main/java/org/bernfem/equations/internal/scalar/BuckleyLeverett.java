package org.bernfem.equations.internal.scalar;

import java.util.List;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Dimension;
import org.bernfem.equations.internal.settings.Axes;

/**
 * Two-phase flow in a porous medium. The flux along x is u²/(u² + (1-u)²); along y, gravity adds
 * the factor 1 - 5(1-u)² (Christov and Popov 2008).
 */
public final class BuckleyLeverett implements ClosedFormLaw {
  /** For each axis, the zeros of f'', which is where the speed along it can peak. */
  private static final List<List<Double>> INFLECTIONS =
      List.of(
          List.of(0.5 - Math.sqrt(0.75), 0.5, 0.5 + Math.sqrt(0.75)),
          List.of(0.20858253525374446, 0.6581738235340232));

  private final int dimension;

  public BuckleyLeverett(Dimension dimension) {
    Axes.requireBetween("buckley-leverett", 1, 2, dimension);
    this.dimension = dimension.count();
  }

  @Override
  public Vec flux(State state, Vec direction) {
    Expr u = state.get(0);
    Expr alongX = u.squared().times(totalMobility(u).reciprocal());
    Expr gravity = Expr.ONE.minus(Expr.ONE.minus(u).squared().times(5));
    return Vec.of(along(direction, Vec.of(alongX, alongX.times(gravity))));
  }

  @Override
  public Expr characteristicSpeed(State state, Vec normal) {
    return along(normal, slopes(state.get(0)));
  }

  @Override
  public Expr waveSpeed(State left, State right, Vec normal) {
    return signedSpeeds(left, right, normal).magnitude();
  }

  /** The sum of the exact ranges along each axis, so it is sharp for a normal along one. */
  @Override
  public Speeds signedSpeeds(State left, State right, Vec normal) {
    Expr slowest = Expr.ZERO;
    Expr fastest = Expr.ZERO;
    for (int axis = 0; axis < dimension; axis++) {
      Speeds range = slopeRange(left.get(0), right.get(0), axis);
      Expr weight = normal.get(axis);
      Speeds part = Speeds.between(range.slowest().times(weight), range.fastest().times(weight));
      slowest = slowest.plus(part.slowest());
      fastest = fastest.plus(part.fastest());
    }
    return new Speeds(slowest, fastest);
  }

  /**
   * Kuzmin, "Entropy stabilization and property-preserving limiters for discontinuous Galerkin
   * discretizations of nonlinear hyperbolic equations", (55) and (56).
   */
  @Override
  public Expr entropyFlux(State state, Vec direction) {
    Expr u = state.get(0);
    Expr inverse = totalMobility(u).reciprocal();
    Expr logarithm = totalMobility(u).log();
    Expr angle = Expr.apply(Operation.ATAN, Expr.ONE.minus(u.times(2)));
    Expr alongX = u.minus(1).times(2).times(inverse).minus(logarithm).times(0.25);
    Expr alongY =
        u.squared()
            .times(u.times(-20).plus(15))
            .minus(u.times(9).plus(6).times(inverse))
            .minus(logarithm.times(3))
            .minus(angle.times(15))
            .times(1.0 / 12);
    return along(direction, Vec.of(alongX, alongY));
  }

  private Expr along(Vec direction, Vec inPlane) {
    return inPlane.slice(0, dimension).dot(direction);
  }

  private static Speeds slopeRange(Expr first, Expr second, int axis) {
    Speeds atEnds = Speeds.between(slopes(first).get(axis), slopes(second).get(axis));
    Expr least = atEnds.slowest();
    Expr greatest = atEnds.fastest();
    for (double inflection : INFLECTIONS.get(axis)) {
      Expr isBetween = first.minus(inflection).times(second.minus(inflection)).lessThan(Expr.ZERO);
      Expr peak = slopes(Expr.of(inflection)).get(axis);
      least = Expr.choose(isBetween, least.min(peak), least);
      greatest = Expr.choose(isBetween, greatest.max(peak), greatest);
    }
    return new Speeds(least, greatest);
  }

  /** f'(u) along x and y. */
  private static Vec slopes(Expr u) {
    Expr product = u.times(Expr.ONE.minus(u));
    Expr alongX = product.times(2).times(totalMobility(u).reciprocal().squared());
    Expr ratio = u.times(10).minus(5).times(Expr.ONE.minus(product)).plus(1);
    return Vec.of(alongX, alongX.times(ratio));
  }

  private static Expr totalMobility(Expr u) {
    return u.squared().plus(Expr.ONE.minus(u).squared());
  }
}
