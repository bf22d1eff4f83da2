package org.bernfem.schemes.internal.conservation.shared.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.bernfem.api.equation.HasFreeSurface;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Operator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.continuous.Continuity;
import org.bernfem.schemes.internal.conservation.shared.passes.Passes;
import org.bernfem.schemes.internal.shared.AllRanks;
import org.bernfem.toolkit.internal.layer.LayerProjection;
import org.bernfem.toolkit.internal.projection.DataProjection;

/**
 * What all operators on a {@link DiscreteSpace} have in common: the making and viewing of states,
 * and the frame of a stage. With continuous elements each cell takes its stage, and shared nodes
 * then take the mean.
 */
public abstract class BatchOperator implements Operator {
  private final Passes<?> passes;
  private final DiscreteSpace space;
  private final boolean keepsRange;
  private final Optional<Continuity> continuity;
  private final Consumer<double[]> averaging;
  private final long unknowns;

  /**
   * Takes passes that the subclass adds its routines to, and then compiles.
   *
   * @param keepsRange whether local bounds hold in every cell
   * @param continuity empty for discontinuous elements
   */
  protected BatchOperator(Passes<?> passes, boolean keepsRange, Optional<Continuity> continuity) {
    this.passes = passes;
    this.keepsRange = keepsRange;
    this.continuity = continuity;
    space = passes.space();
    averaging = continuity.map(joined -> joined.averaging(space.width())).orElse(state -> {});
    long broken =
        new AllRanks(space.ranks()).sum(space.layout().nodeCount() * space.unknownCount());
    unknowns = continuity.map(Continuity::unknowns).orElse(broken);
  }

  /**
   * Takes the stage that the passes are set up for.
   *
   * @param into their result
   * @return what {@link #stage} does
   */
  protected abstract double takeStage(double[] into);

  /** Gives each shared node the mean of its cells' values, if the elements are continuous. */
  protected final void average(double[] state) {
    averaging.accept(state);
  }

  @Override
  public double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    passes.enter(time, from, fromWeight, rateWeight, other, otherWeight, into);
    double bound = takeStage(into);
    average(into);
    return bound;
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
    return continuity.map(joined -> joined.join(state, projection)).orElse(state);
  }

  private DataProjection projection(List<Quantity> positive) {
    return new DataProjection(
        space.mesh(), space.layout(), space.law(), positive, space.workers(), space.ranks());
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
