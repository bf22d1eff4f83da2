package org.bernfem.space.internal.cells;

import java.util.Optional;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.FieldArray;

/** The numbers and the fields of the stage at hand, which all kernels share. */
public final class StageParameters {
  private static final int TIME = 0;
  private static final int FROM_WEIGHT = 1;
  private static final int RATE_WEIGHT = 2;
  private static final int OTHER_WEIGHT = 3;

  private final double[] numbers = new double[OTHER_WEIGHT + 1];

  private FieldArray state = new FieldArray(0);
  private FieldArray other = state;
  private FieldArray result = state;
  private Optional<CellSteps> cellSteps = Optional.empty();
  private Optional<FieldArray> restingRate = Optional.empty();

  /** Gives each cell a step of its own, in the programs that are built from now on. */
  public void setCellSteps(CellSteps steps) {
    cellSteps = Optional.of(steps);
  }

  public Optional<CellSteps> cellSteps() {
    return cellSteps;
  }

  /** Has those programs take a fixed rate off their own. */
  public void setRestingRate(FieldArray rate) {
    restingRate = Optional.of(rate);
  }

  Optional<FieldArray> restingRate() {
    return restingRate;
  }

  public void setFields(FieldArray from, FieldArray mixed, FieldArray into) {
    state = from;
    other = mixed;
    result = into;
  }

  /** The coefficients from which the stage starts. */
  public FieldArray state() {
    return state;
  }

  public FieldArray other() {
    return other;
  }

  public FieldArray result() {
    return result;
  }

  public void setTime(double time) {
    numbers[TIME] = time;
  }

  public void setWeights(double fromWeight, double rateWeight, double otherWeight) {
    numbers[FROM_WEIGHT] = fromWeight;
    numbers[RATE_WEIGHT] = rateWeight;
    numbers[OTHER_WEIGHT] = otherWeight;
  }

  public double time() {
    return numbers[TIME];
  }

  /** The size of the stage's forward Euler step. */
  public double eulerStep() {
    return numbers[RATE_WEIGHT] / numbers[FROM_WEIGHT];
  }

  /** A new buffer that shows the numbers. */
  Buffer in(Bindings bindings) {
    return bindings.parameters(numbers);
  }

  /** The result of the stage, whose rate is {@code rateScale} times {@code rate}. */
  public static Vec result(Loop.Cursor parameters, Vec from, Vec other, Expr rateScale, Vec rate) {
    Vec states = from.zip(other, (own, added) -> mixed(parameters, own, added));
    return states.plus(rate.times(rateWeight(parameters).times(rateScale)));
  }

  /** The result of the stage without its rate. */
  static Expr mixed(Loop.Cursor parameters, Expr from, Expr other) {
    return from.times(parameters.get(FROM_WEIGHT)).plus(other.times(parameters.get(OTHER_WEIGHT)));
  }

  public static Expr rateWeight(Loop.Cursor parameters) {
    return parameters.get(RATE_WEIGHT);
  }

  /** The forward Euler step within a stage, from the stage's result. */
  public static Vec eulerResult(Loop.Cursor parameters, Vec result, Vec other) {
    return result
        .minus(other.times(parameters.get(OTHER_WEIGHT)))
        .over(parameters.get(FROM_WEIGHT));
  }

  /** The size of the stage's Euler step or, if it is none, the weight of its rate. */
  public static Expr stepScale(Loop.Cursor parameters) {
    return Expr.choose(
            parameters.get(FROM_WEIGHT).greaterThan(Expr.ZERO),
            eulerStep(parameters),
            rateWeight(parameters))
        .abs();
  }

  /**
   * The step within which a drag is partly implicit; zero for a stage whose result is a bare rate.
   */
  public static Expr dragStep(Loop.Cursor parameters) {
    Expr ofStates = parameters.get(FROM_WEIGHT).plus(parameters.get(OTHER_WEIGHT));
    return Expr.choose(ofStates.greaterThan(Expr.of(0.5)), stepScale(parameters), Expr.ZERO);
  }

  /** {@link #eulerStep()} in a kernel. */
  public static Expr eulerStep(Loop.Cursor parameters) {
    return parameters.get(RATE_WEIGHT).over(parameters.get(FROM_WEIGHT));
  }
}
