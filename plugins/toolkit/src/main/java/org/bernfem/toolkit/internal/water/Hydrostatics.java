package org.bernfem.toolkit.internal.water;

import java.util.List;
import java.util.Optional;
import org.bernfem.api.InputException;
import org.bernfem.api.equation.Equation;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.formula.Vec;

/**
 * The formulas that keep a layer at rest over an uneven bottom, whose height is its last variable.
 */
public record Hydrostatics(HasFreeSurface surface) {
  /** The index of the depth among the variables. */
  public static final int DEPTH = 0;

  /**
   * Water is a film, which the mesh does not resolve, below this share of the bottom's local rise.
   */
  public static final double FILM = 0.01;

  /** The layer of an equation whose bottom is uneven. */
  public static Optional<Hydrostatics> of(Equation equation) {
    return equation
        .ability(HasFreeSurface.class)
        .filter(has -> has.unevenBottom().isPresent())
        .map(Hydrostatics::new);
  }

  /** Refuses an uneven bottom, for a scheme that would not keep a lake at rest on it. */
  public static void refuse(Equation equation, String scheme) {
    if (of(equation).isPresent()) {
      throw new InputException(
          "the scheme "
              + scheme
              + " cannot balance an uneven bottom; take 'dg', 'cg' or 'enriched-dg', of degree 1 or more");
    }
  }

  /**
   * An equation's values as they show how smooth the flow is: on an uneven bottom, with the level
   * in place of the depth and a bottom of zero.
   */
  public static Vec levelled(Equation equation, Vec values) {
    return of(equation).isEmpty() ? values : withoutBottom(values.with(DEPTH, level(values)));
  }

  public static Expr bottom(Vec values) {
    return values.get(values.size() - 1);
  }

  /** The height of the surface. */
  public static Expr level(Vec values) {
    return values.get(DEPTH).plus(bottom(values));
  }

  public static Vec withoutBottom(Vec values) {
    return values.with(values.size() - 1, Expr.ZERO);
  }

  /** The hydrostatic part of the flux. */
  public Vec pressure(Vec values, Vec direction) {
    return surface.gravity(direction).times(values.get(DEPTH).squared().times(0.5));
  }

  /** The depth of a formula max(depth, 0), which goes on below the ground; else the formula. */
  public static Expr signedDepth(Expr depth) {
    if (depth.operation() != Operation.MAX) {
      return depth;
    }
    List<Expr> operands = depth.operands();
    return operands.get(1).is(0)
        ? operands.get(0)
        : operands.get(0).is(0) ? operands.get(1) : depth;
  }

  /**
   * The share of a discharge that stays as the depth changes, so that its velocity at most doubles.
   */
  public static Expr carriedShare(Expr oldDepth, Expr newDepth) {
    Expr room = newDepth.times(2);
    return Expr.choose(room.lessThan(oldDepth), room.over(oldDepth), Expr.ONE);
  }

  /** Values beyond a boundary, moved at their own level from the exact bottom to that inside. */
  public static Vec onBottomOf(Vec inner, Vec outer) {
    if (bottom(outer).equals(bottom(inner))) {
      return outer;
    }
    Expr given = outer.get(DEPTH);
    Expr moved = signedDepth(given).plus(bottom(outer)).minus(bottom(inner)).max(0);
    Expr depth = Expr.choose(signedDepth(given).equalTo(Expr.ZERO), Expr.ZERO, moved);
    return outer
        .times(carriedShare(given, depth))
        .with(DEPTH, depth)
        .with(outer.size() - 1, bottom(inner));
  }
}
