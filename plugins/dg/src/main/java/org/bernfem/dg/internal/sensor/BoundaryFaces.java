package org.bernfem.dg.internal.sensor;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.linear.Dense;

/** The boundary faces whose condition has some property. */
final class BoundaryFaces {
  private final DiscreteSpace space;
  private final Set<BoundaryCondition> conditions = new HashSet<>();

  /** Takes the property as a test of the symbolic inner and outer values. */
  BoundaryFaces(DiscreteSpace space, BiPredicate<Vec, Vec> property) {
    this.space = space;
    State inner = space.services().symbolicState();
    Vec normal = Vec.of(space.mesh().dimension(), axis -> Expr.symbol("normal " + axis));
    for (BoundaryCondition condition : space.boundaries().all()) {
      if (property.test(inner.values(), condition.outerValues(inner, normal))) {
        conditions.add(condition);
      }
    }
  }

  /** For each face of a cell, 1 if it is such a face. */
  double[] masks(int cell) {
    return space.boundaryMasks(cell, conditions::contains);
  }

  /** The batches with such a face. */
  IntPredicate batches(CellProgram cells) {
    return cells.batchesWith(
        IntStream.range(0, space.mesh().cellCount()).filter(cell -> Dense.norm(masks(cell)) > 0));
  }
}
