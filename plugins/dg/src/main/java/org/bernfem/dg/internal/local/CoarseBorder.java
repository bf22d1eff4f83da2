package org.bernfem.dg.internal.local;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.equation.State;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Step;
import org.bernfem.dg.internal.rate.GalerkinKernels;
import org.bernfem.dg.internal.rate.GalerkinPasses;
import org.bernfem.space.internal.cells.CellProgram;
import org.bernfem.space.internal.cells.DiscreteSpace;
import org.bernfem.space.internal.layout.BatchLayout;

/**
 * The cells that border on shorter steps than their own. They keep enough of their step to stand in
 * at any time within it, and are then given what the fluxes of the short steps owe them. Each pass
 * takes the batches at hand that hold such a cell.
 */
final class CoarseBorder {
  /** A cubic that takes a positive quantity below this share of the straight line's is dropped. */
  private static final double LEAST_SHARE = 0.5;

  private static final int LAST = RungeKutta.KEPT_STATES - 1;

  private final GalerkinPasses passes;

  /** Where each batch starts in a kept state. */
  private final int[] starts;

  private final List<FieldArray> kept;
  private final double[] weights = new double[RungeKutta.KEPT_STATES];
  private final Runnable keeping;
  private final Runnable standingIn;
  private final Runnable refluxing;
  private int keptNow;

  CoarseBorder(GalerkinPasses passes, StepLevels levels, FluxRegisters registers) {
    this.passes = passes;
    DiscreteSpace space = passes.space();
    BatchLayout layout = space.layout();
    IntPredicate batches =
        passes
            .programs()
            .get(0)
            .batchesWith(
                IntStream.range(0, space.mesh().cellCount())
                    .filter(cell -> levels.isCoreBeside(cell, -1)));
    starts = new int[layout.batchCount()];
    int end = Frame.MARGIN;
    for (int batch = 0; batch < starts.length; batch++) {
      starts[batch] = end;
      end +=
          batches.test(batch)
              ? layout.batch(batch).group().element().size() * space.width() * layout.lanes()
              : 0;
    }
    int length = end + Frame.MARGIN;
    kept = Stream.generate(() -> new FieldArray(length)).limit(RungeKutta.KEPT_STATES).toList();
    keeping = passes.compile(passes.overThose("keep", batches, group -> keeping(group.cells())));
    standingIn =
        passes.compile(passes.overThose("stand in", batches, group -> standingIn(group.cells())));
    refluxing =
        passes.compile(
            registers
                .sharing()
                .then(passes.overThose("reflux", batches, group -> refluxing(group, registers))));
  }

  private Region kept(CellProgram cells, IntSupplier index) {
    Binding binding = Binding.of(() -> kept.get(index.getAsInt()), batch -> starts[batch]);
    return new Region(cells.bindings().argument(binding), 0, cells.width());
  }

  private Step keeping(CellProgram cells) {
    Routine routine = cells.program().routine();
    Loop nodes = routine.loop("keep", cells.nodeCount());
    kept(cells, () -> keptNow).each(nodes).set(0, cells.state().read(nodes));
    return Step.of(routine);
  }

  private Step standingIn(CellProgram cells) {
    Routine routine = cells.program().routine();
    Loop nodes = routine.loop("stand in", cells.nodeCount());
    Loop.Cursor factors = nodes.at(cells.bindings().parameters(weights));
    Vec first = kept(cells, () -> 0).read(nodes);
    IntFunction<Vec> change = index -> kept(cells, () -> index).read(nodes).minus(first);
    Vec whole = change.apply(LAST);
    Vec line = first.plus(whole.times(factors.get(LAST)));
    Vec cubic =
        first.plus(
            change
                .apply(1)
                .times(factors.get(0))
                .plus(change.apply(2).times(factors.get(1)))
                .plus(whole.times(factors.get(2))));
    State at = cells.nodeState(nodes);
    Expr isSafe =
        cells
            .space()
            .positiveAt(at.with(cubic))
            .zip(
                cells.space().positiveAt(at.with(line)),
                (own, plain) -> own.greaterThan(plain.times(LEAST_SHARE)))
            .components()
            .stream()
            .reduce(Expr.ONE, Expr::min);
    cells.result().each(nodes).set(0, Vec.choose(isSafe, cubic, line));
    return Step.of(routine);
  }

  private Step refluxing(GalerkinKernels group, FluxRegisters registers) {
    CellProgram cells = group.cells();
    int width = cells.width();
    Region owed = cells.scratch(width);
    Region totals = cells.scratch(width + 1);
    Routine routine = cells.program().routine();
    totals.clear(routine, 1);
    Loop faces = routine.loop("owed", cells.reference().faces().faceCount());
    totals.atFirst(faces).add(0, owed.read(faces));
    Loop masses = routine.loop("measure", cells.nodeCount());
    totals.atFirst(masses).add(width, cells.geometry().lumpedMass(masses));
    Loop nodes = routine.loop("reflux", cells.nodeCount());
    Vec total = totals.readFirst(nodes);
    cells
        .result()
        .each(nodes)
        .set(
            0,
            kept(cells, () -> LAST).read(nodes).plus(total.slice(0, width).over(total.get(width))));
    return registers.gather(cells, owed).then(group.faces().rotation(owed)).then(routine);
  }

  /** Keeps the state of one of the first stages, or with the last index the result. */
  void keep(int index, double time, FieldArray state) {
    keptNow = index;
    passes.enter(time, state);
    keeping.run();
  }

  /** Writes their state in a short step's stage, given by {@link RungeKutta#inHalfStep}. */
  void standIn(double[] stageWeights, double time, FieldArray into) {
    System.arraycopy(stageWeights, 0, weights, 0, weights.length);
    passes.enter(time, into);
    standingIn.run();
  }

  /** Writes their result, with what they are owed added to its mean. It is collective. */
  void reflux(double time, FieldArray into) {
    passes.enter(time, into);
    refluxing.run();
  }
}
