package org.bernfem.api.equation;

import java.util.Collections;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;

/**
 * What a {@link BoundaryCondition} means to a law that {@link HasDiffusion}. Without this ability,
 * outer values that do not depend on the inner ones are fixed, and any others let nothing diffuse.
 */
public interface DiffusiveBoundary {
  /** What any condition of an equation means, as described above. */
  @Unpromised
  static DiffusiveBoundary of(BoundaryCondition condition, Equation equation, int dimension) {
    if (condition instanceof DiffusiveBoundary own) {
      return own;
    }
    Vec direction = Vec.of(dimension, axis -> Expr.symbol("normal " + axis));
    boolean isFixed =
        Collections.disjoint(
            condition.outerValues(State.symbolic(equation, dimension), direction).symbols(),
            equation.variables());
    return new DiffusiveBoundary() {
      @Override
      public Vec valuesOn(State inner, Vec normal) {
        return isFixed ? condition.outerValues(inner, normal) : inner.values();
      }

      @Override
      public Vec passed(State inner, Vec flux, Vec normal) {
        return isFixed ? flux : Vec.zero(flux.size());
      }
    };
  }

  /** The values on the boundary. A variable that it leaves free keeps the inner value. */
  Vec valuesOn(State inner, Vec normal);

  /** The part of the diffusive flux along the outward normal that passes. */
  Vec passed(State inner, Vec flux, Vec normal);
}
