package org.bernfem.cpu.internal;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Batches;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Step;
import org.bernfem.cpu.internal.kernel.JaninoKernelCompiler;
import org.bernfem.toolkit.internal.compiler.Footprint;
import org.bernfem.toolkit.internal.compiler.GatherTables;
import org.bernfem.toolkit.internal.compiler.Lowering;

/** Takes the batches of one group through their kernel, with a frame for each thread. */
final class GroupRunner {
  private final Batches batches;
  private final Frame[] frames;
  private final Argument[] arguments;
  private final Collector[] collectors;

  /** For each batch the steps that it takes. Equal lists are stored once. */
  private final Call[][] calls;

  /** The numbers that are read ahead for all its batches together. */
  private final long streamedNumbers;

  @SuppressWarnings("UnusedVariable") // It only keeps the loads of ReadAhead alive.
  private long loaded;

  private interface Call {
    void run(Frame frame, int batch);
  }

  GroupRunner(
      Batches batches,
      int group,
      Lowering.Lowered kernel,
      JaninoKernelCompiler compiler,
      Workers workers,
      Map<Step.Copy, GatherTables> gathers) {
    this.batches = batches;
    frames = Stream.generate(compiler.compile(kernel)).limit(workers.count()).toArray(Frame[]::new);
    for (Buffer buffer : kernel.buffers(Buffer.Kind.PARAMETERS)) {
      Stream.of(frames).forEach(frame -> frame.bind(buffer, kernel.bindings().numbers(buffer), 0));
    }
    int[] own =
        IntStream.range(0, batches.count())
            .filter(batch -> batches.group().applyAsInt(batch) == group)
            .toArray();
    IdentityHashMap<Step.Where, Boolean> isCertain = new IdentityHashMap<>();
    List<Footprint> certain =
        kernel.actions().stream()
            .filter(
                action ->
                    isCertain.computeIfAbsent(
                        action.origin(),
                        step ->
                            step.flag().isEmpty() && IntStream.of(own).allMatch(step.batches())))
            .map(Lowering.Action::footprint)
            .toList();
    arguments =
        kernel.buffers(Buffer.Kind.ARGUMENT).stream()
            .map(
                buffer ->
                    new Argument(
                        buffer,
                        kernel.bindings().field(buffer),
                        kernel.writes(buffer),
                        new ReadAhead(buffer, certain, batches.lanes()),
                        batches.count()))
            .toArray(Argument[]::new);
    collectors =
        kernel.reductions().entrySet().stream()
            .map(
                entry ->
                    new Collector(
                        entry.getKey(), entry.getValue(), kernel.scratch().slots(entry.getKey())))
            .toArray(Collector[]::new);

    List<Step.Where> steps =
        kernel.actions().stream()
            .map(Lowering.Action::origin)
            .filter(Sets.newIdentityHashSet()::add)
            .toList();
    Function<Step.Copy, GatherTables> tables =
        copy ->
            gathers.computeIfAbsent(
                copy,
                absent ->
                    new GatherTables(
                        batches,
                        group,
                        workers,
                        batch -> compiler.table(copy.gather(), copy.sources().apply(batch))));
    List<Call> all = steps.stream().map(step -> guarded(step.flag(), call(step, tables))).toList();
    Map<BitSet, Call[]> lists = new HashMap<>();
    calls = new Call[batches.count()][];
    for (int batch : own) {
      BitSet taken = new BitSet();
      for (int k = 0; k < steps.size(); k++) {
        taken.set(k, steps.get(k).batches().test(batch));
      }
      calls[batch] =
          lists.computeIfAbsent(
              taken, absent -> absent.stream().mapToObj(all::get).toArray(Call[]::new));
      for (Argument argument : arguments) {
        argument.locate(batch);
      }
    }
    streamedNumbers =
        (long) own.length * Stream.of(arguments).mapToInt(argument -> argument.ahead.size()).sum();
  }

  long streamedNumbers() {
    return streamedNumbers;
  }

  private Call guarded(Optional<Buffer> flag, Call call) {
    if (flag.isEmpty()) {
      return call;
    }
    Buffer buffer = flag.get();
    int lanes = batches.lanes();
    return (frame, batch) -> {
      double[] numbers = frame.array(buffer);
      for (int index = frame.offset(buffer), end = index + lanes; index < end; index++) {
        if (numbers[index] != 0) {
          call.run(frame, batch);
          return;
        }
      }
    };
  }

  private static Call call(Step.Where where, Function<Step.Copy, GatherTables> tablesOf) {
    Step step = where.step();
    if (step instanceof Step.Run run) {
      Routine routine = run.routine();
      return where
          .flag()
          .<Call>map(flag -> (frame, batch) -> frame.runWhere(routine, flag))
          .orElse((frame, batch) -> frame.run(routine));
    }
    if (step instanceof Step.Copy copy) {
      GatherTables tables = tablesOf.apply(copy);
      return (frame, batch) ->
          frame.run(copy.gather(), tables.tables(), tables.start(batch), tables.end(batch));
    }
    Step.Host host = (Step.Host) step;
    return (frame, batch) ->
        host.work().run(batch, frame.array(host.buffer()), frame.offset(host.buffer()));
  }

  /** Looks up the fields of the pass at hand. */
  void begin() {
    for (Argument argument : arguments) {
      argument.resolve();
    }
    for (Collector collector : collectors) {
      collector.begin();
    }
  }

  /** Brings a batch's numbers into the cache, but for those that it shares with the one before. */
  void readAhead(int batch) {
    long bits = 0;
    for (Argument argument : arguments) {
      bits ^= argument.readAhead(batch);
    }
    // Threads would contend for a field that is written each time.
    if (bits == Long.MIN_VALUE + 1) {
      loaded ^= bits;
    }
  }

  void run(int worker, int batch) {
    Frame frame = frames[worker];
    for (Argument argument : arguments) {
      argument.bind(frame, batch);
    }
    for (Call call : calls[batch]) {
      call.run(frame, batch);
    }
    for (Collector collector : collectors) {
      collector.addSums(frame, batch);
    }
  }

  void end() {
    for (Collector collector : collectors) {
      collector.collectMaxima();
    }
  }

  /** An argument buffer, and where each batch finds it. */
  private static final class Argument {
    private final Buffer buffer;
    private final Binding binding;
    private final boolean isWritten;
    private final ReadAhead ahead;
    private final double[][] pages;
    private final long[] starts;

    Argument(Buffer buffer, Binding binding, boolean isWritten, ReadAhead ahead, int batchCount) {
      this.ahead = ahead;
      this.buffer = buffer;
      this.binding = binding;
      this.isWritten = isWritten;
      pages = new double[binding.pages().size()][];
      starts = new long[batchCount];
    }

    void locate(int batch) {
      starts[batch] = binding.start().applyAsLong(batch);
    }

    void resolve() {
      for (int page = 0; page < pages.length; page++) {
        FieldArray field = binding.pages().get(page).get();
        pages[page] = isWritten ? field.edit() : field.read();
      }
    }

    long readAhead(int batch) {
      long start = starts[batch];
      return batch > 0 && start == starts[batch - 1]
          ? 0
          : ahead.load(
              pages[(int) (start / Frame.MAX_ARRAY_LENGTH)],
              (int) start & (Frame.MAX_ARRAY_LENGTH - 1));
    }

    void bind(Frame frame, int batch) {
      long start = starts[batch];
      frame.bind(
          buffer,
          pages[(int) (start / Frame.MAX_ARRAY_LENGTH)],
          (int) start & (Frame.MAX_ARRAY_LENGTH - 1));
    }
  }

  /**
   * A reduction's buffer. Sums are handed over after each batch. Maxima stay in the frames until
   * the pass ends, since their order does not matter.
   */
  private final class Collector {
    private final Buffer buffer;
    private final Reduction reduction;
    private final int slots;
    private double[] partials = {};

    Collector(Buffer buffer, Reduction reduction, int slots) {
      this.buffer = buffer;
      this.reduction = reduction;
      this.slots = slots;
    }

    void begin() {
      partials = reduction.partials().edit();
      for (Frame frame : frames) {
        clear(frame);
      }
    }

    private void clear(Frame frame) {
      int start = frame.offset(buffer);
      Arrays.fill(frame.array(buffer), start, start + slots * batches.lanes(), reduction.neutral());
    }

    void addSums(Frame frame, int batch) {
      if (!reduction.isSum()) {
        return;
      }
      double[] numbers = frame.array(buffer);
      int filled = batches.filledLanes().applyAsInt(batch);
      for (int slot = 0; slot < slots; slot++) {
        int start = frame.offset(buffer) + slot * batches.lanes();
        double sum = 0;
        for (int lane = 0; lane < filled; lane++) {
          sum += numbers[start + lane];
        }
        partials[batch * reduction.count() + slot % reduction.count()] += sum;
      }
      clear(frame);
    }

    void collectMaxima() {
      for (int worker = 0; worker < frames.length && !reduction.isSum(); worker++) {
        double[] numbers = frames[worker].array(buffer);
        for (int slot = 0; slot < slots; slot++) {
          int number = slot % reduction.count();
          int start = frames[worker].offset(buffer) + slot * batches.lanes();
          for (int index = start; index < start + batches.lanes(); index++) {
            if (numbers[index] > partials[number]) {
              partials[number] = numbers[index];
            }
          }
        }
      }
    }
  }
}
