package org.bernfem.schemes.internal.conservation.cgedges.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.formula.Vec;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.parallel.Workers;

/** One compiled formula, run for each item of some tables, on all threads. */
public final class ItemKernel implements Runnable {
  private final Workers workers;
  private final int chunks;
  private final int chunkSize;
  private final Routine routine;
  private final Frame[] frames;
  private final Bound[] bound;
  private final Gathered[] gathered;
  private final Workers.Task task = this::runChunks;

  private record Bound(Table table, Buffer buffer) {}

  /** Columns of a table, fetched for the item that each item here names. */
  private static final class Gathered {
    private final Table table;

    /** Distances from item 0, in the table and in the buffer. */
    private final int[] sources;

    private final int[] targets;
    private final Buffer buffer;
    private final Vec symbols;
    private int[] columns = {};

    Gathered(Table table, int[] sources, Buffer buffer, Vec symbols) {
      this.table = table;
      this.sources =
          Arrays.stream(sources).map(item -> table.index(item) - table.index(0)).toArray();
      targets =
          IntStream.range(0, Table.CHUNK * table.lanes())
              .map(item -> table.index(item) - table.index(0))
              .toArray();
      this.buffer = buffer;
      this.symbols = symbols;
    }
  }

  /** The formula, while it is written. */
  public static final class Draft {
    private final Program program = new Program();
    private final Routine routine = program.routine();
    private final Loop loop;
    private final Map<Table, Loop.Cursor> cursors = new LinkedHashMap<>();
    private final List<Gathered> gathered = new ArrayList<>();
    private final List<Consumer<Frame>> parameters = new ArrayList<>();

    private Draft(String name) {
      loop = routine.loop(name, Table.CHUNK);
    }

    /** The item's own row, as it was before this kernel. */
    public Vec read(Table table) {
      return cursor(table).get(0, table.width());
    }

    /** The row of another item. Only the columns that are used are fetched. */
    public Vec gather(Table table, int[] sources) {
      Buffer buffer = program.scratch(Table.CHUNK * table.width());
      Vec symbols = loop.striding(buffer, table.width()).get(0, table.width());
      gathered.add(new Gathered(table, sources, buffer, symbols));
      return symbols;
    }

    /** Numbers that all items share, as they stand when the kernel runs. */
    public Vec parameters(double[] numbers) {
      Buffer buffer = program.parameters();
      parameters.add(frame -> frame.bind(buffer, numbers, 0));
      return loop.at(buffer).get(0, numbers.length);
    }

    /** Writes the leading columns of the item's row. */
    public void write(Table table, Vec values) {
      cursor(table).set(0, values);
    }

    private Loop.Cursor cursor(Table table) {
      return cursors.computeIfAbsent(
          table, absent -> loop.striding(program.argument(), table.width()));
    }
  }

  /** Has the formula written, and compiles it. It must write to a table. */
  public ItemKernel(String name, KernelCompiler compiler, Workers workers, Consumer<Draft> writer) {
    this.workers = workers;
    Draft draft = new Draft(name);
    writer.accept(draft);
    routine = draft.routine;
    bound =
        draft.cursors.entrySet().stream()
            .map(entry -> new Bound(entry.getKey(), entry.getValue().buffer()))
            .toArray(Bound[]::new);
    chunks = bound[0].table().chunkCount();
    chunkSize = Table.CHUNK * compiler.lanes();
    Set<String> used =
        Vec.of(draft.loop.writes().stream().map(Loop.Write::value).toList()).symbols();
    for (Gathered each : draft.gathered) {
      each.columns =
          IntStream.range(0, each.table.width())
              .filter(k -> used.contains(each.symbols.get(k).name()))
              .toArray();
    }
    gathered =
        draft.gathered.stream().filter(each -> each.columns.length > 0).toArray(Gathered[]::new);
    frames =
        Stream.generate(compiler.compile(draft.program))
            .limit(workers.count())
            .toArray(Frame[]::new);
    Stream.of(frames).forEach(frame -> draft.parameters.forEach(binding -> binding.accept(frame)));
  }

  @Override
  public void run() {
    workers.run(chunks, task);
  }

  private void runChunks(int worker, int start, int end) {
    Frame frame = frames[worker];
    for (int first = start * chunkSize; first < end * chunkSize; first += chunkSize) {
      for (Bound each : bound) {
        frame.bind(each.buffer(), each.table().array(), each.table().index(first));
      }
      for (Gathered each : gathered) {
        fetch(each, frame, first);
      }
      frame.run(routine);
    }
  }

  private void fetch(Gathered gather, Frame frame, int first) {
    Table table = gather.table;
    double[] from = table.array();
    double[] into = frame.array(gather.buffer);
    int offset = frame.offset(gather.buffer);
    int lanes = table.lanes();
    int count = Math.min(chunkSize, gather.sources.length - first);
    int start = table.index(0);
    for (int column : gather.columns) {
      int target = offset + column * lanes;
      int source = start + column * lanes;
      for (int k = 0; k < count; k++) {
        into[target + gather.targets[k]] = from[source + gather.sources[first + k]];
      }
    }
  }
}
