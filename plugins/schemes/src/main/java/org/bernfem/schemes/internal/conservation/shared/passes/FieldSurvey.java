package org.bernfem.schemes.internal.conservation.shared.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.DiscreteSpace;
import org.bernfem.schemes.internal.conservation.shared.law.FaultyCoefficient;
import org.bernfem.toolkit.internal.kernel.Interner;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;

/** The extrema and totals of a state, and whether it is physical. */
public final class FieldSurvey implements Survey {
  /** A positive quantity may be this far below zero, beside its largest value, by round-off. */
  private static final double ROUND_OFF = 1e-12;

  private final DiscreteSpace space;
  private final List<CellProgram> programs;

  /** The fields, and after them the positive quantities that are none of these. */
  private final List<Quantity> quantities;

  private final int[] positive;

  /** The quantities, then their negatives. */
  private final Maxima maxima;

  private final Routine[] routines;
  private final Region[] cellTotals;

  /** Summed in the order of the batches, so that threads do not change the rounding. */
  private final double[] batchTotals;

  private final double[] totals;

  private double stepBound;
  private double spectralRadius;
  private Optional<Fault> fault = Optional.empty();

  public FieldSurvey(Passes<?> passes) {
    programs = passes.programs();
    space = passes.space();
    quantities = new ArrayList<>(space.law().fields(space.services().symbolicState()));
    positive = space.positive().stream().mapToInt(this::indexOf).toArray();
    maxima = new Maxima(passes, 2 * quantities.size());
    cellTotals =
        programs.stream().map(cells -> cells.scratch(space.width())).toArray(Region[]::new);
    routines = programs.stream().map(this::buildRoutine).toArray(Routine[]::new);
    batchTotals = new double[space.layout().batchCount() * space.width()];
    totals = new double[space.width()];
  }

  private int indexOf(Quantity quantity) {
    List<Expr> known =
        new Interner()
            .intern(
                Vec.of(quantities.stream().map(Quantity::value).toList())
                    .concat(Vec.of(quantity.value())))
            .components();
    int index = known.indexOf(known.get(quantities.size()));
    if (index == quantities.size()) {
      quantities.add(quantity);
    }
    return index;
  }

  private Routine buildRoutine(CellProgram cells) {
    Routine routine = cells.program().routine();
    Region total = cellTotals[cells.group().index()];
    total.clear(routine, 1);
    Loop loop = routine.loop("extrema", cells.nodeCount());
    State state = cells.nodeState(loop);
    Vec values =
        state.evaluate(
            space.law().variables(), Vec.of(quantities.stream().map(Quantity::value).toList()));
    maxima.include(cells, loop, 0, values);
    for (int k = 0; k < values.size(); k++) {
      int quantity = k;
      Vec negative = Vec.of(values.get(k).negated());
      // A variable that is not a number shows in its total.
      if (k >= cells.width() && Arrays.stream(positive).anyMatch(index -> index == quantity)) {
        maxima.includeStrictly(cells, loop, values.size() + k, negative);
      } else {
        maxima.include(cells, loop, values.size() + k, negative);
      }
    }
    loop.at(total.buffer()).add(0, state.values().times(cells.geometry().lumpedMass(loop)));
    return routine;
  }

  /** Starts a pass. */
  public void reset() {
    maxima.reset();
  }

  /** Measures a batch, whose state is bound. */
  public void measure(Frame frame, Batch batch) {
    int group = batch.group().index();
    frame.run(routines[group]);
    for (int variable = 0; variable < totals.length; variable++) {
      double sum = 0;
      for (int lane = 0; lane < batch.cellCount(); lane++) {
        sum += programs.get(group).get(frame, cellTotals[group], variable, lane);
      }
      batchTotals[batch.index() * totals.length + variable] = sum;
    }
  }

  /** Ends a pass, takes the bounds on the step, and looks for any fault. It is collective. */
  public Survey conclude(double time, double[] state, double bound, double radius) {
    maxima.collect();
    sumTotals();
    stepBound = bound;
    spectralRadius = radius;
    fault = Optional.empty();
    if (!(isPhysical() && bound > 0 && Double.isFinite(radius))) {
      Field field = space.layout().field(state, space.width());
      fault = Optional.of(FaultyCoefficient.find(space.services(), space.positive(), time, field));
    }
    return this;
  }

  /** The sums are compensated, so that their error does not grow with the mesh. */
  private void sumTotals() {
    for (int variable = 0; variable < totals.length; variable++) {
      double sum = 0;
      double lost = 0;
      for (int k = variable; k < batchTotals.length; k += totals.length) {
        double term = batchTotals[k] - lost;
        double next = sum + term;
        lost = (next - sum) - term;
        sum = next;
      }
      totals[variable] = sum;
    }
    space.ranks().sum(totals);
  }

  @Override
  public double stepBound() {
    return stepBound;
  }

  @Override
  public double spectralRadius() {
    return spectralRadius;
  }

  @Override
  public Optional<Fault> fault() {
    return fault;
  }

  @Override
  public double min(int field) {
    return 0.0 - maxima.get(quantities.size() + field);
  }

  @Override
  public double max(int field) {
    return maxima.get(field);
  }

  @Override
  public double integral(int variable) {
    return totals[variable];
  }

  /** Whether the variables are finite and the positive quantities not negative. */
  private boolean isPhysical() {
    boolean physical = true;
    for (int variable = 0; variable < totals.length; variable++) {
      physical &=
          Double.isFinite(min(variable))
              && Double.isFinite(max(variable))
              && !Double.isNaN(totals[variable]);
    }
    for (int quantity : positive) {
      physical &= isPositive(min(quantity), max(quantity));
    }
    return physical;
  }

  /** Whether a quantity with this range is nowhere negative, but for round-off. */
  public static boolean isPositive(double least, double greatest) {
    return least >= -ROUND_OFF * Math.abs(greatest);
  }
}
