package org.bernfem.weak.internal.pieces;

import java.util.List;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.plan.Batches;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.continuous.ContinuousSpace;
import org.bernfem.space.internal.layout.Table;
import org.bernfem.space.internal.maps.MapCompiler;
import org.jspecify.annotations.Nullable;

/** One routine for the batches of some pieces. It is compiled when it first runs. */
public final class PieceProgram {
  private static final String SUBJECT = "a continuous vector";

  private final ContinuousSpace space;
  private final Pieces pieces;
  private final Program program = new Program();
  private final MapCompiler maps = new MapCompiler(program);
  private final Routine routine = program.routine();
  private final Bindings bindings = new Bindings(program);
  private Step before = Step.none();
  private Step after = Step.none();
  private @Nullable Runnable pass;
  private double[] vector = {};

  public PieceProgram(ContinuousSpace space, Pieces pieces) {
    this.space = space;
    this.pieces = pieces;
  }

  public ContinuousSpace space() {
    return space;
  }

  public Pieces pieces() {
    return pieces;
  }

  /** A table with these slots for each piece. */
  public Table table(int slots) {
    int lanes = space.layout().lanes();
    return new Table(pieces.batchCount() * lanes, slots, lanes, 1);
  }

  /** A new buffer for a batch's part of such a table. */
  public Buffer argument(Table table) {
    return bindings.argument(table.binding());
  }

  public Buffer parameters(double[] numbers) {
    return bindings.parameters(numbers);
  }

  /** Has a region filled with the coefficients of the vector at hand, before the routine. */
  void gather(Region into) {
    Step.Work filling =
        (batch, numbers, offset) ->
            pieces.gather(space, batch, vector, into.width(), numbers, offset);
    before = before.then(new Step.Host(SUBJECT, into.buffer(), /* fills= */ true, filling));
  }

  /** Has a region passed to the space's cell values, after the routine. */
  void store(Region from) {
    double[] values = space.cellValues(from.width());
    Step.Work storing =
        (batch, numbers, offset) ->
            pieces.store(space, batch, numbers, offset, from.width(), values);
    after = after.then(new Step.Host(SUBJECT, from.buffer(), /* fills= */ false, storing));
  }

  /** Scratch memory for these entries, and for all that loops touch. */
  Region scratch(int entries, int width) {
    return new Region(program.scratch(entries * width), 0, width);
  }

  public Loop loop(String name, int iterations) {
    return routine.loop(name, iterations);
  }

  void apply(String name, LinearMap map, Region input, Region output) {
    maps.apply(routine, name, map, input, output);
  }

  /** Runs it for a vector. */
  public void run(double[] input) {
    vector = input;
    if (pass == null) {
      Batches batches =
          new Batches(pieces.batchCount(), space.layout().lanes(), batch -> 0, pieces::count);
      List<Kernel> kernels = List.of(new Kernel(bindings, before.then(routine).then(after)));
      Pass forEach = new Pass.ForEach("form", batches, kernels, Selection.all(batches.count()));
      pass = space.device().compile(Plan.of(forEach));
    }
    pass.run();
  }
}
