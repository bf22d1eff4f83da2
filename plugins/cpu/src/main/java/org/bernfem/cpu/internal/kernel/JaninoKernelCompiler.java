package org.bernfem.cpu.internal.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.InputException;
import org.bernfem.api.backend.KernelMode;
import org.bernfem.api.backend.KernelOptions;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Step;
import org.bernfem.toolkit.internal.compiler.Body;
import org.bernfem.toolkit.internal.compiler.Instruction;
import org.bernfem.toolkit.internal.compiler.Lowering;
import org.bernfem.toolkit.internal.compiler.MultiplyAddFusion;
import org.bernfem.toolkit.internal.compiler.ScratchLayout;

/** Compiles programs through generated Java source. */
public final class JaninoKernelCompiler implements KernelCompiler {

  private static final int MOST_LITERALS = 20;

  private final KernelOptions options;
  private final int lanes;
  private final List<ProgramFrame> frames;
  private final Set<Segment> dumped;
  private final Map<Body, Schedule> schedules;

  public JaninoKernelCompiler(KernelOptions options) {
    this(
        options,
        Platform.NARROWEST_SLOT,
        new CopyOnWriteArrayList<>(),
        new HashSet<>(),
        new WeakHashMap<>());
  }

  private JaninoKernelCompiler(
      KernelOptions options,
      int lanes,
      List<ProgramFrame> frames,
      Set<Segment> dumped,
      Map<Body, Schedule> schedules) {
    this.schedules = schedules;
    this.options = options;
    this.lanes = lanes;
    this.frames = frames;
    this.dumped = dumped;
  }

  /** The vector width that is open to this run: 1 if it has to take the scalar twin. */
  public int vectorLanes() {
    return options.mode() == KernelMode.SCALAR ? 1 : Platform.VECTOR_LANES;
  }

  @Override
  public int lanes() {
    return lanes;
  }

  @Override
  public JaninoKernelCompiler widened(int mostLanes) {
    return new JaninoKernelCompiler(
        options, Math.max(lanes, Integer.highestOneBit(mostLanes)), frames, dumped, schedules);
  }

  @Override
  public Supplier<Frame> compile(Program program) {
    Lowering.Lowered all =
        new Lowering()
            .lower(
                new Kernel(
                    new Bindings(program),
                    Step.inTurn(
                        Stream.<Step>concat(
                            program.routines().stream().map(Step::of),
                            program.gathers().stream()
                                .map(gather -> new Step.Copy(gather, batch -> new int[0]))))));
    return compile(
        all,
        ScratchLayout.lasting(
            program, all.actions().stream().map(Lowering.Action::footprint).toList()));
  }

  /** Compiles the routines and gathers of one kernel alone, with its layout of scratch memory. */
  public Supplier<Frame> compile(Lowering.Lowered kernel) {
    return compile(kernel, kernel.scratch());
  }

  private Supplier<Frame> compile(Lowering.Lowered kernel, ScratchLayout scratch) {
    Program program = kernel.bindings().program();
    BufferLayout memory = new BufferLayout(program, scratch, lanes);
    List<List<KernelCall>> routines =
        program.routines().stream().<List<KernelCall>>map(routine -> new ArrayList<>()).toList();
    List<List<KernelCall>> gathers =
        new ArrayList<>(Collections.nCopies(program.gathers().size(), List.of()));
    Set<Body> done = new HashSet<>();
    for (Lowering.Action action : kernel.actions()) {
      if (action.origin().step() instanceof Step.Run run && done.add(action.body().orElseThrow())) {
        routines
            .get(run.routine().index())
            .addAll(
                compile(action.body().orElseThrow(), memory, action.origin().flag().isPresent()));
      } else if (action.origin().step() instanceof Step.Copy copy) {
        gathers.set(copy.gather().index(), compile(copy.gather()));
      }
    }
    return () -> {
      ProgramFrame frame = new ProgramFrame(routines, gathers, memory, options.mode());
      frames.add(frame);
      return frame;
    };
  }

  @Override
  public int[] table(Gather gather, int[] sources) {
    return GatherKernels.table(gather, sources, lanes);
  }

  /** Lets go of the frames so far. Their arithmetic no longer counts. */
  public void forget() {
    frames.clear();
    schedules.clear();
  }

  /** The arithmetic of all frames, counted while none of them runs. */
  public long operations() {
    return frames.stream().mapToLong(ProgramFrame::operations).sum();
  }

  /** The part of it that stand-ins have done. */
  public long scalarOperations() {
    return frames.stream().mapToLong(ProgramFrame::scalarOperations).sum();
  }

  private List<KernelCall> compile(Gather gather) {
    return GatherKernels.segments(gather, lanes).stream()
        .map(segment -> new KernelCall(twins(segment, "gather"), new int[0], List.of()))
        .toList();
  }

  private List<KernelCall> compile(Body body, BufferLayout memory, boolean isSelective) {
    Schedule schedule =
        schedules.computeIfAbsent(
            body,
            own ->
                new Schedule(
                    Platform.HAS_FUSED_MULTIPLY_ADD
                        ? MultiplyAddFusion.fuse(own.instructions())
                        : own.instructions()));
    Port constants = memory.tablePort(body.tables(), body.iterations());
    Port spills = memory.spillPort(schedule.spillSlotCount(), body.iterations());
    List<KernelCall> calls = new ArrayList<>();
    for (Schedule.Part part : schedule.parts()) {
      List<Port> ports =
          part.ports().stream()
              .map(
                  port ->
                      port == Schedule.SPILL_PORT
                          ? spills
                          : port == Body.TABLE_PORT ? constants : memory.port(body.walk(port)))
              .collect(Collectors.toCollection(ArrayList::new));
      List<Instruction> code = withTabulatedConstants(part.code(), ports, memory);
      Segment segment = Segment.of(code, ports, lanes, isSelective);
      calls.add(
          new KernelCall(
              twins(segment, body.name()),
              table(ports, body.iterations()),
              segment.vectorises() ? List.of() : body.functions()));
    }
    return calls;
  }

  /**
   * The JVM builds a vector of each literal before the loop, and spills those that fit no register,
   * which floods the nearest cache. So many constants are read from a table, whose port is added.
   */
  private static List<Instruction> withTabulatedConstants(
      List<Instruction> code, List<Port> ports, BufferLayout memory) {
    List<Instruction> constants =
        code.stream().filter(step -> step.kind() == Instruction.Kind.CONSTANT).distinct().toList();
    if (constants.size() <= MOST_LITERALS) {
      return code;
    }
    int port = ports.size();
    ports.add(memory.constantPort(constants.stream().map(Instruction::value).toList()));
    return code.stream()
        .map(
            step ->
                step.kind() == Instruction.Kind.CONSTANT
                    ? Instruction.read(Instruction.Kind.BROADCAST, port, constants.indexOf(step))
                    : step)
        .toList();
  }

  private static int[] table(List<Port> ports, int iterations) {
    List<Integer> buffers = new ArrayList<>(Segment.buffersOf(ports));
    Collections.reverse(buffers);
    IntStream positions =
        IntStream.range(0, iterations * ports.size())
            .map(k -> ports.get(k % ports.size()).position().applyAsInt(k / ports.size()));
    return IntStream.concat(buffers.stream().mapToInt(Integer::intValue), positions).toArray();
  }

  private KernelTwins twins(Segment segment, String name) {
    options.dumpFolder().ifPresent(folder -> dump(segment, name, folder));
    return KernelTwins.of(segment, name);
  }

  private void dump(Segment segment, String name, Path folder) {
    if (!dumped.add(segment)) {
      return;
    }
    String label = name + "_" + dumped.size();
    List<KernelSource> sources =
        new ArrayList<>(List.of(new ScalarSource(segment, ScalarSource.FORM)));
    if (segment.vectorises()) {
      sources.add(new VectorSource(segment));
    }
    try {
      Files.createDirectories(folder);
      for (KernelSource source : sources) {
        Files.writeString(folder.resolve(source.className(label) + ".java"), source.text(label));
      }
    } catch (IOException failure) {
      throw new InputException("cannot write kernels to " + folder + ": " + failure, failure);
    }
  }
}
