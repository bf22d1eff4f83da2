package org.bernfem.continuous.internal.edges.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.plan.Batches;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.layout.Table;

/** One formula, as a pass over the items of some tables. */
public final class ItemKernel {
  /** The blocks of a table that one call of a kernel takes. */
  private static final int BLOCKS = 16;

  private ItemKernel() {}

  /** The formula, while it is written. */
  public static final class Draft {
    private final Program program = new Program();
    private final Bindings bindings = new Bindings(program);
    private final Routine routine = program.routine();
    private final Loop loop;
    private final Map<Table, Loop.Cursor> cursors = new LinkedHashMap<>();

    /** Each gives its step, once it is known which symbols are used. */
    private final List<Function<Set<String>, Step>> gathers = new ArrayList<>();

    private Draft(String name) {
      loop = routine.loop(name, BLOCKS);
    }

    /** The item's own row, as it was before this kernel. */
    public Vec read(Table table) {
      return cursor(table).get(0, table.width());
    }

    /** The row of another item. Only the columns that are used are fetched. */
    public Vec gather(Table table, int[] items) {
      Buffer buffer = program.scratch(BLOCKS * table.width());
      Vec symbols = loop.striding(buffer, table.width()).get(0, table.width());
      gathers.add(
          used -> fetching(table, items, k -> used.contains(symbols.get(k).name()), buffer));
      return symbols;
    }

    /** Numbers that all items share, as they stand when the kernel runs. */
    public Vec parameters(double[] numbers) {
      return loop.at(bindings.parameters(numbers)).get(0, numbers.length);
    }

    /** Writes the leading columns of the item's row. */
    public void write(Table table, Vec values) {
      cursor(table).set(0, values);
    }

    private Loop.Cursor cursor(Table table) {
      return cursors.computeIfAbsent(
          table, absent -> loop.striding(bindings.argument(table.binding()), table.width()));
    }
  }

  /** Has the formula written, and compiles it. It must write to a table. */
  static Runnable compile(String name, Device device, Consumer<Draft> writer) {
    Draft draft = new Draft(name);
    writer.accept(draft);
    Set<String> used =
        Vec.of(draft.loop.writes().stream().map(Loop.Write::value).toList()).symbols();
    Step step =
        Step.inTurn(draft.gathers.stream().map(gather -> gather.apply(used))).then(draft.routine);
    Table own = draft.cursors.keySet().iterator().next();
    Batches batches = new Batches(own.batchCount(), own.lanes(), batch -> 0, batch -> own.lanes());
    List<Kernel> kernels = List.of(new Kernel(draft.bindings, step));
    return device.compile(
        Plan.of(new Pass.ForEach(name, batches, kernels, Selection.all(batches.count()))));
  }

  /** A table of zeros that such kernels can take. */
  static Table table(int count, int width, Device device) {
    return new Table(count, width, device.lanes(width, 1), BLOCKS);
  }

  private static Step fetching(Table table, int[] items, IntPredicate isUsed, Buffer buffer) {
    int[] columns = IntStream.range(0, table.width()).filter(isUsed).toArray();
    if (columns.length == 0) {
      return Step.none();
    }
    int[] sources = Arrays.stream(items).map(item -> table.index(item, 0)).toArray();
    int[] targets =
        IntStream.range(0, BLOCKS * table.lanes())
            .map(item -> table.index(item, 0) - table.index(0, 0))
            .toArray();
    return new Step.Host(
        "the ends of edges",
        buffer,
        /* fills= */ true,
        (batch, into, offset) -> {
          double[] from = table.field().read();
          int first = batch * targets.length;
          int count = Math.min(targets.length, sources.length - first);
          for (int column : columns) {
            int shift = column * table.lanes();
            for (int k = 0; k < count; k++) {
              into[offset + shift + targets[k]] = from[shift + sources[first + k]];
            }
          }
        });
  }
}
