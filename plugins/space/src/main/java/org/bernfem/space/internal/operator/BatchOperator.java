package org.bernfem.space.internal.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.bernfem.api.equation.HasSource;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.scheme.BoundaryTotals;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.PlannedOperator;
import org.bernfem.api.scheme.Projection;
import org.bernfem.api.scheme.Survey;
import org.bernfem.space.internal.balance.Balance;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.cells.StageParameters;
import org.bernfem.space.internal.layout.AllRanks;
import org.bernfem.space.internal.passes.FieldPass;
import org.bernfem.space.internal.passes.Passes;
import org.bernfem.space.internal.projection.DataProjection;
import org.jspecify.annotations.Nullable;

/**
 * What all operators on a {@link DiscreteSpace} have in common: the making and viewing of states,
 * and the frame of a stage. With continuous elements each cell takes its stage, and shared nodes
 * then take the mean.
 */
public abstract class BatchOperator implements PlannedOperator {
  private final Passes<?> passes;
  private final DiscreteSpace space;
  private final boolean keepsRange;
  private final Optional<NodeCoupling> continuity;
  private final Consumer<double[]> averaging;
  private final long unknowns;

  /** Takes the implicit part of a law's drag in a stage's result. */
  private final Optional<FieldPass> drag;

  /** The fields that show the arrays of a stage. */
  private FieldArray fromArray;

  private final FieldArray otherArray;
  private FieldArray intoArray;
  private double @Nullable [] latestResult;

  /**
   * Takes the passes of a scheme.
   *
   * @param keepsRange whether local bounds hold in every cell
   * @param continuity empty for discontinuous elements
   */
  protected BatchOperator(Passes<?> passes, boolean keepsRange, Optional<NodeCoupling> continuity) {
    this.passes = passes;
    this.keepsRange = keepsRange;
    this.continuity = continuity;
    space = passes.space();
    averaging = continuity.map(joined -> joined.averaging(space.width())).orElse(state -> {});
    long broken =
        new AllRanks(space.ranks()).sum(space.layout().nodeCount() * space.unknownCount());
    unknowns = continuity.map(NodeCoupling::unknowns).orElse(broken);
    State any = State.symbolic(space.law(), space.mesh().dimension());
    drag =
        space
            .law()
            .ability(HasSource.class)
            .filter(has -> has.afterDrag(any, Expr.ONE, Expr.ONE).isPresent())
            .map(has -> new FieldPass(passes, pass -> writeDrag(has, pass)));
    int length = space.layout().length(space.width());
    fromArray = new FieldArray(length);
    otherArray = new FieldArray(length);
    intoArray = new FieldArray(length);
  }

  private static void writeDrag(HasSource law, FieldPass.Draft pass) {
    CellProgram cells = pass.cells();
    Loop nodes = pass.overNodes("drag");
    Loop.Cursor parameters = nodes.at(cells.parameters());
    State result = new State(cells.result().read(nodes), cells.places().node(nodes, node -> node));
    cells
        .result()
        .each(nodes)
        .set(
            0,
            law.afterDrag(
                    result,
                    cells.rateWeight(nodes).abs(),
                    StageParameters.dragStep(parameters).times(cells.stepMultiple(nodes)))
                .orElseThrow());
  }

  /** What takes a state back into the scheme's space, unless each coefficient is free. */
  protected Optional<Consumer<double[]>> rejoining() {
    return continuity.isPresent() ? Optional.of(averaging) : Optional.empty();
  }

  private void takeDrag(FieldPass pass, FieldArray result) {
    Optional<Consumer<double[]>> rejoining = rejoining();
    if (rejoining.isEmpty()) {
      pass.run();
      return;
    }
    double[] before = result.read().clone();
    pass.run();
    if (new AllRanks(space.ranks()).any(!Arrays.equals(before, result.read()))) {
      rejoining.get().accept(result.edit());
    }
  }

  /** Takes the stage that the passes are set up for, and returns what {@link #stage} does. */
  protected abstract double takeStage();

  /** Takes the device's memory for stages on arrays, if a run will ask for some. */
  protected final void reserveForArrays() {
    space.device().reserve(fromArray);
    space.device().reserve(intoArray);
  }

  /** Gives each shared node the mean of its cells' values, if the elements are continuous. */
  protected final void average(double[] state) {
    averaging.accept(state);
  }

  @Override
  public double stage(
      double time,
      FieldArray from,
      double fromWeight,
      double rateWeight,
      FieldArray other,
      double otherWeight,
      FieldArray into) {
    passes.enter(time, from, fromWeight, rateWeight, other, otherWeight, into);
    double bound = takeStage();
    if (continuity.isPresent()) {
      average(into.edit());
    }
    if (drag.isPresent()) {
      takeDrag(drag.get(), into);
    }
    return bound;
  }

  @Override
  public final double stage(
      double time,
      double[] from,
      double fromWeight,
      double rateWeight,
      double[] other,
      double otherWeight,
      double[] into) {
    if (from == latestResult) {
      // A scheme tells by the field that a stage goes on from the one before, as it does without
      // arrays.
      FieldArray free = fromArray;
      fromArray = intoArray;
      intoArray = free;
    }
    latestResult = into;
    fromArray.show(from);
    otherArray.show(other);
    intoArray.show(into);
    double bound =
        stage(
            time,
            fromArray,
            fromWeight,
            rateWeight,
            other == into ? intoArray : otherArray,
            otherWeight,
            intoArray);
    // A device's result comes back into the array.
    intoArray.read();
    return bound;
  }

  @Override
  public final Survey survey(double time, double[] state) {
    fromArray.show(state);
    return survey(time, fromArray);
  }

  @Override
  public List<BoundaryTotals> boundaryTotals(double time, FieldArray state) {
    return passes.boundaryTotals(time, state);
  }

  @Override
  public final List<BoundaryTotals> boundaryTotals(double time, double[] state) {
    fromArray.show(state);
    return boundaryTotals(time, fromArray);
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
    space.balance().correct(projections(), state, formulas, time, projection);
    return continuity.map(joined -> joined.join(state, projection)).orElse(state);
  }

  private DataProjection projection(List<Quantity> positive) {
    return new DataProjection(
        space.mesh(), space.layout(), space.law(), positive, space.workers(), space.ranks());
  }

  private Balance.Projections projections() {
    return new Balance.Projections(
        space.mesh(), space.layout(), space.ranks(), projection(List.of()), space::continuous);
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
    return state;
  }

  @Override
  public void requireSameData(double[] state) {
    space.balance().requireSameData(projections(), state);
  }
}
