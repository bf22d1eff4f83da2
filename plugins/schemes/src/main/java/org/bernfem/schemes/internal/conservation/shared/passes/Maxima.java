package org.bernfem.schemes.internal.conservation.shared.passes;

import java.util.Arrays;
import java.util.List;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.toolkit.internal.kernel.Region;

/**
 * The greatest values of some quantities over the mesh. Each frame keeps its own, lane by lane, so
 * the result does not depend on how the work is shared. A NaN is ignored.
 */
public final class Maxima {
  /** Iterations take turns at this many copies, so that none waits for the one before. */
  private static final int COPIES = 4;

  private final Passes<?> passes;
  private final List<CellProgram> programs;
  private final Region[] regions;
  private final double[] results;

  public Maxima(Passes<?> passes, int count) {
    this.passes = passes;
    programs = passes.programs();
    regions =
        programs.stream()
            .map(cells -> new Region(cells.program().scratch(COPIES * count), 0, count))
            .toArray(Region[]::new);
    results = new double[count];
  }

  /** Lets a loop's values take part, as the quantities from the given one on. */
  public void include(CellProgram cells, Loop loop, int first, Vec values) {
    regions[cells.group().index()].at(loop, iteration -> iteration % COPIES).raise(first, values);
  }

  /** Like {@link #include}, but a NaN counts as infinite. */
  public void includeStrictly(CellProgram cells, Loop loop, int first, Vec values) {
    Expr infinite = Expr.of(Double.POSITIVE_INFINITY);
    include(
        cells,
        loop,
        first,
        values.map(value -> Expr.choose(value.equalTo(value), value, infinite)));
  }

  /** Forgets all values, before a pass. */
  public void reset() {
    BatchFrames frames = passes.frames();
    for (int group = 0; group < regions.length; group++) {
      CellProgram cells = programs.get(group);
      for (int worker = 0; worker < frames.workerCount(); worker++) {
        Frame frame = frames.frame(worker, cells.group());
        int start = cells.offset(frame, regions[group]);
        int end = start + COPIES * results.length * cells.space().layout().lanes();
        Arrays.fill(frame.array(regions[group].buffer()), start, end, Double.NEGATIVE_INFINITY);
      }
    }
  }

  /** Combines the values of all frames on all ranks, after a pass. */
  public void collect() {
    BatchFrames frames = passes.frames();
    Arrays.fill(results, Double.NEGATIVE_INFINITY);
    for (int group = 0; group < regions.length; group++) {
      CellProgram cells = programs.get(group);
      int lanes = cells.space().layout().lanes();
      for (int worker = 0; worker < frames.workerCount(); worker++) {
        Frame frame = frames.frame(worker, cells.group());
        double[] numbers = frame.array(regions[group].buffer());
        int start = cells.offset(frame, regions[group]);
        for (int slot = 0; slot < COPIES * results.length; slot++) {
          int quantity = slot % results.length;
          for (int index = start + slot * lanes; index < start + (slot + 1) * lanes; index++) {
            if (numbers[index] > results[quantity]) {
              results[quantity] = numbers[index];
            }
          }
        }
      }
    }
    passes.space().ranks().max(results);
  }

  /** Takes the values of one pass alone. It is collective. */
  public void collectFrom(Runnable pass) {
    reset();
    pass.run();
    collect();
  }

  /**
   * For maxima of the reciprocal of a time step, the longest step that a pass allows. It is
   * collective.
   */
  public double stepBoundFrom(Runnable pass) {
    collectFrom(pass);
    return 1 / Math.max(0.0, get(0));
  }

  public double get(int quantity) {
    // Which of two zeros a kernel keeps depends on the order of the batches.
    return results[quantity] + 0.0;
  }
}
