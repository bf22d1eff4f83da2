package org.bernfem.schemes.internal.conservation.shared.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.toolkit.internal.layer.LayerProjection;
import org.bernfem.toolkit.internal.projection.DataProjection;

/**
 * What all operators on a {@link DiscreteSpace} have in common: the making and viewing of states.
 */
public abstract class BatchOperator implements Operator {
  private final DiscreteSpace space;
  private final Workers workers;
  private final long unknowns;
  private final boolean keepsRange;

  /** Takes whether local bounds hold in every cell. */
  protected BatchOperator(DiscreteSpace space, Workers workers, boolean keepsRange) {
    this.keepsRange = keepsRange;
    this.space = space;
    this.workers = workers;
    double[] count = {(double) space.layout().nodeCount() * space.unknownCount()};
    space.ranks().sum(count);
    unknowns = (long) count[0];
  }

  @Override
  public long unknowns() {
    return unknowns;
  }

  @Override
  public double[] newState() {
    return space.layout().newArray(space.width());
  }

  @Override
  public double[] project(Vec formulas, double time, Projection projection) {
    double[] state = projection(space.positive()).project(formulas, time, projection, keepsRange);
    layerProjection().ifPresent(layer -> layer.correct(state, formulas, time, projection));
    return state;
  }

  private DataProjection projection(List<Quantity> positive) {
    return new DataProjection(
        space.mesh(), space.layout(), space.law(), positive, workers, space.ranks());
  }

  private Optional<LayerProjection> layerProjection() {
    return space
        .law()
        .ability(HasFreeSurface.class)
        .map(
            surface ->
                new LayerProjection(
                    space.law(),
                    space.mesh(),
                    space.layout(),
                    space.ranks(),
                    projection(List.of()),
                    space::continuous));
  }

  @Override
  public Field field(double[] state) {
    return space.layout().field(state, space.width());
  }

  @Override
  public double[] restore(IntFunction<double[][]> coefficients) {
    double[] state = newState();
    for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
      space.layout().write(cell, coefficients.apply(cell), state);
    }
    layerProjection().ifPresent(layer -> layer.requireSameBottom(state));
    return state;
  }
}
