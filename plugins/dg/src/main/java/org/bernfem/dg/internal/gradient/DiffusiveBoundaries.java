package org.bernfem.dg.internal.gradient;

import java.util.Collections;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.DiffusiveBoundary;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.cells.DiscreteSpace;

/** What a boundary condition means to diffusion, if it does not say so itself. */
final class DiffusiveBoundaries {
  private DiffusiveBoundaries() {}

  static DiffusiveBoundary of(BoundaryCondition condition, DiscreteSpace space) {
    if (condition instanceof DiffusiveBoundary own) {
      return own;
    }
    Vec direction = Vec.of(space.mesh().dimension(), axis -> Expr.symbol("normal " + axis));
    boolean isFixed =
        Collections.disjoint(
            condition.outerValues(space.services().symbolicState(), direction).symbols(),
            space.law().variables());
    return new DiffusiveBoundary() {
      @Override
      public Vec valuesOn(State inner, Vec normal) {
        return isFixed
            ? space.balance().beyond(inner.values(), condition.outerValues(inner, normal))
            : inner.values();
      }

      @Override
      public Vec passed(State inner, Vec flux, Vec normal) {
        return isFixed ? flux : Vec.zero(flux.size());
      }
    };
  }
}
