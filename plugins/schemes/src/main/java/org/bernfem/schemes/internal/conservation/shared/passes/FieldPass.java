package org.bernfem.schemes.internal.conservation.shared.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bernfem.api.equation.BoundaryCondition;
import org.bernfem.api.formula.Expr;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.schemes.internal.conservation.shared.cells.BatchStep;
import org.bernfem.schemes.internal.conservation.shared.cells.CellConstants;
import org.bernfem.schemes.internal.conservation.shared.cells.CellProgram;
import org.bernfem.schemes.internal.conservation.shared.cells.CellValues;
import org.bernfem.schemes.internal.conservation.shared.cells.StageParameters;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;

/** A pass over all batches that runs one routine, on fields that are named while it is written. */
public final class FieldPass implements Runnable {
  private final Runnable pass;

  /** Has the routine of each group written. */
  public FieldPass(Passes<?> passes, Consumer<Draft> writer) {
    this(passes, writer, /* needsGhosts= */ false);
  }

  private <K extends Passes.Kernels> FieldPass(
      Passes<K> passes, Consumer<Draft> writer, boolean needsGhosts) {
    List<Draft> drafts = passes.programs().stream().map(cells -> new Draft(passes, cells)).toList();
    drafts.forEach(writer);
    Passes.BatchWork<K> work =
        (frame, batch, kernels) -> drafts.get(batch.group().index()).run(frame, batch);
    pass = needsGhosts ? passes.overAll(work) : passes.overOwn(work);
  }

  /** A pass that reads the state across faces. */
  public static FieldPass withGhosts(Passes<?> passes, Consumer<Draft> writer) {
    return new FieldPass(passes, writer, /* needsGhosts= */ true);
  }

  @Override
  public void run() {
    pass.run();
  }

  /** The routine of one group. */
  public static final class Draft {
    private final Passes<?> passes;
    private final CellProgram cells;
    private final Routine routine;
    private final List<BatchStep> preparations = new ArrayList<>();

    private Draft(Passes<?> passes, CellProgram cells) {
      this.passes = passes;
      this.cells = cells;
      routine = cells.program().routine();
    }

    public CellProgram cells() {
      return cells;
    }

    public Routine routine() {
      return routine;
    }

    /** The batch's part of a field. */
    public Region field(double[] array, int width) {
      return field(() -> array, width);
    }

    /** The batch's part of whichever field is supplied when the pass runs. */
    public Region field(Supplier<double[]> array, int width) {
      Region region = cells.argument(width);
      first((frame, batch) -> passes.bind(frame, batch, region, array.get()));
      return region;
    }

    /** The batch's part of some values, as one entry. */
    public Region values(CellValues values) {
      Region region = cells.argument(values.width());
      first((frame, batch) -> values.bind(frame, region, batch));
      return region;
    }

    /** The same as one entry for each number. */
    public Region numbers(CellValues values) {
      return new Region(values(values).buffer(), 0, 1);
    }

    /** The values across each face. */
    public Region across(CellValues values) {
      Region region = values.acrossFaces(cells);
      first((frame, batch) -> values.gather(frame, batch, region));
      return region;
    }

    /** Numbers that are computed now for each cell. */
    public CellConstants constants(IntFunction<double[]> ofCell) {
      CellConstants constants = new CellConstants(cells, ofCell);
      first(constants::bind);
      return constants;
    }

    /** For each face of a cell, 1 if it lies on the boundary. */
    public CellConstants boundaryFaces() {
      return boundaryFaces(condition -> true);
    }

    /** The same for the boundaries whose condition passes a test. */
    public CellConstants boundaryFaces(Predicate<BoundaryCondition> test) {
      return constants(cell -> cells.space().boundaryMasks(cell, test));
    }

    /** Numbers that all cells share, as they stand when the pass runs. */
    public Buffer parameters(double[] numbers) {
      Buffer buffer = cells.program().parameters();
      first((frame, batch) -> frame.bind(buffer, numbers, 0));
      return buffer;
    }

    /** Has a step taken before the routine runs. */
    public void first(BatchStep step) {
      preparations.add(step);
    }

    public Loop overNodes(String name) {
      return routine.loop(name, cells.nodeCount());
    }

    public Loop overPoints(String name) {
      return routine.loop(name, cells.reference().rule().size());
    }

    public Loop once(String name) {
      return routine.loop(name, 1);
    }

    public Loop overFaces(String name) {
      return routine.loop(name, cells.reference().faces().faceCount());
    }

    /** The size of the stage's Euler step or, if it is none, the weight of its rate. */
    public Expr stepSize(Loop loop) {
      return StageParameters.stepScale(loop.at(cells.parameters()));
    }

    /** An entry of zeros, for loops to add to. */
    public Region total(int width) {
      Region total = cells.scratch(width);
      total.clear(routine, 1);
      return total;
    }

    /** Appends a map, whose image goes into new scratch memory. */
    public Region map(String name, LinearMap map, Region input) {
      Region image = cells.scratch(input.width());
      cells.maps().apply(routine, name, map, input, image);
      return image;
    }

    /**
     * Appends the product of each cell's own matrix, stored by rows, with a region's first slots.
     */
    public void multiply(
        String name, CellConstants matrix, int rows, int columns, Region input, Region output) {
      output.clear(routine, rows);
      Loop loop = routine.loop(name, rows * columns);
      Expr entry = matrix.get(loop, k -> k % rows * columns + k / rows);
      output
          .at(loop, k -> k % rows)
          .add(0, input.read(loop, k -> k / rows).slice(0, output.width()).times(entry));
    }

    private void run(Frame frame, Batch batch) {
      for (int k = 0; k < preparations.size(); k++) {
        preparations.get(k).run(frame, batch);
      }
      frame.run(routine);
    }
  }
}
