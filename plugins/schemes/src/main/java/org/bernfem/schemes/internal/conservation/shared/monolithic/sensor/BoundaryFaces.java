package org.bernfem.schemes.internal.conservation.shared.monolithic.sensor;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.space.Batch;

/** The boundary faces of a group whose condition has some property. */
final class BoundaryFaces {
  private final CellProgram cells;
  private final BiPredicate<Vec, Vec> property;
  private final Map<BoundaryCondition, Boolean> verdicts = new HashMap<>();

  /** Takes the property as a test of the symbolic inner and outer values. */
  BoundaryFaces(CellProgram cells, BiPredicate<Vec, Vec> property) {
    this.cells = cells;
    this.property = property;
  }

  /** For each face and lane, 1 if it is such a face; empty for a batch of another group. */
  double[] masks(Batch batch) {
    DiscreteSpace space = cells.space();
    int lanes = space.layout().lanes();
    int faces = batch.group().equals(cells.group()) ? cells.reference().faces().faceCount() : 0;
    double[] masks = new double[faces * lanes];
    for (int k = 0; k < masks.length; k++) {
      int cell = batch.cell(k % lanes);
      int face = k / lanes;
      if (space.mesh().neighbour(cell, face) == Mesh.NO_CELL
          && verdicts.computeIfAbsent(space.boundaries().at(cell, face), this::hasProperty)) {
        masks[k] = 1;
      }
    }
    return masks;
  }

  private boolean hasProperty(BoundaryCondition condition) {
    int dimension = cells.reference().dimension();
    State inner = State.symbolic(cells.space().law(), dimension);
    return property.test(
        inner.values(),
        condition.outerValues(inner, Vec.of(dimension, axis -> Expr.symbol("normal " + axis))));
  }
}
