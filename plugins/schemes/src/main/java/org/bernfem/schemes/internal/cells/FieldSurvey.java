package org.bernfem.schemes.internal.cells;

import java.util.List;
import org.bernfem.api.equation.Quantity;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.toolkit.linear.Region;
import org.bernfem.toolkit.space.Batch;

/** The extrema and totals of a state, and whether it is physical. */
public final class FieldSurvey {
  /** A positive quantity may be this far below zero, beside its largest value, by round-off. */
  private static final double ROUND_OFF = 1e-12;

  private final DiscreteSpace space;
  private final List<CellProgram> programs;
  private final int fieldCount;
  private final int quantityCount;

  /** The fields and positive quantities, then their negatives. */
  private final Maxima maxima;

  private final Routine[] routines;
  private final Region[] cellTotals;

  /** Summed in the order of the batches, so that threads do not change the rounding. */
  private final double[] batchTotals;

  private final double[] totals;

  public FieldSurvey(List<CellProgram> programs) {
    this.programs = programs;
    space = programs.get(0).space();
    fieldCount = space.law().fields(State.symbolic(space.law(), space.mesh().dimension())).size();
    quantityCount = fieldCount + space.positive().size();
    maxima = new Maxima(programs, 2 * quantityCount);
    cellTotals =
        programs.stream().map(cells -> cells.scratch(space.width())).toArray(Region[]::new);
    routines = programs.stream().map(this::buildRoutine).toArray(Routine[]::new);
    batchTotals = new double[space.layout().batchCount() * space.width()];
    totals = new double[space.width()];
  }

  private Routine buildRoutine(CellProgram cells) {
    Routine routine = cells.program().routine();
    Region total = cellTotals[cells.group().index()];
    total.clear(routine, 1);
    Loop loop = routine.loop("extrema", cells.nodeCount());
    State state = cells.nodeState(loop);
    Vec quantities =
        Vec.of(space.law().fields(state).stream().map(Quantity::value).toList())
            .concat(space.positiveAt(state));
    maxima.include(cells, loop, 0, quantities.concat(quantities.negated()));
    loop.at(total.buffer()).add(0, state.values().times(cells.geometry().lumpedMass(loop)));
    return routine;
  }

  /** Starts a pass. */
  public void reset(BatchFrames frames) {
    maxima.reset(frames);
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

  /** Ends a pass. The sums are compensated, so that their error does not grow with the mesh. */
  public void collect(BatchFrames frames) {
    maxima.collect(frames);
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

  public double min(int field) {
    return -maxima.get(quantityCount + field);
  }

  public double max(int field) {
    return maxima.get(field);
  }

  public double integral(int variable) {
    return totals[variable];
  }

  /** Whether the variables are finite and the positive quantities not negative. */
  public boolean isPhysical() {
    boolean physical = true;
    for (int variable = 0; variable < totals.length; variable++) {
      physical &= Double.isFinite(min(variable)) && Double.isFinite(max(variable));
    }
    for (int quantity = fieldCount; quantity < quantityCount; quantity++) {
      physical &= min(quantity) >= -ROUND_OFF * Math.abs(max(quantity));
    }
    return physical;
  }
}
