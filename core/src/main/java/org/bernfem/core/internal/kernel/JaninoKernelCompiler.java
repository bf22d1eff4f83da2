package org.bernfem.core.internal.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;

/** Compiles programs through generated Java source. */
public final class JaninoKernelCompiler implements KernelCompiler {

  private static final int MOST_LITERALS = 20;

  private final KernelOptions options;
  private final int lanes;
  private final List<ProgramFrame> frames;
  private final Set<Segment> dumped;

  public JaninoKernelCompiler(KernelOptions options) {
    this(options, Platform.NARROWEST_SLOT, new CopyOnWriteArrayList<>(), new HashSet<>());
  }

  private JaninoKernelCompiler(
      KernelOptions options, int lanes, List<ProgramFrame> frames, Set<Segment> dumped) {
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
  public KernelCompiler widened(int mostLanes) {
    return new JaninoKernelCompiler(
        options, Math.max(lanes, Integer.highestOneBit(mostLanes)), frames, dumped);
  }

  @Override
  public Supplier<Frame> compile(Program program) {
    BufferLayout memory = new BufferLayout(program, lanes);
    // The bodies come first, since they decide the size of each scratch buffer.
    List<List<Body>> bodies =
        program.routines().stream().map(routine -> bodies(routine, memory)).toList();
    List<List<KernelCall>> routines =
        bodies.stream().map(routine -> compile(routine, memory)).toList();
    List<List<KernelCall>> gathers = program.gathers().stream().map(this::compile).toList();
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

  /** The work of all frames, counted while none of them runs. */
  public KernelWork work() {
    List<KernelWork> parts = frames.stream().map(ProgramFrame::work).toList();
    return new KernelWork(
        parts.stream().mapToLong(KernelWork::operations).sum(),
        parts.stream().mapToLong(KernelWork::scalarOperations).sum());
  }

  private static List<Body> bodies(Routine routine, BufferLayout memory) {
    return routine.loops().stream()
        .filter(loop -> loop.iterations() > 0)
        .map(loop -> new Body(loop, memory))
        .toList();
  }

  private List<KernelCall> compile(List<Body> routine, BufferLayout memory) {
    return routine.stream().flatMap(body -> compile(body, memory).stream()).toList();
  }

  private List<KernelCall> compile(Gather gather) {
    return GatherKernels.segments(gather, lanes).stream()
        .map(segment -> new KernelCall(twins(segment, "gather"), new int[0], List.of()))
        .toList();
  }

  private List<KernelCall> compile(Body body, BufferLayout memory) {
    Loop loop = body.loop();
    Schedule schedule =
        new Schedule(
            Platform.HAS_FUSED_MULTIPLY_ADD
                ? MultiplyAddFusion.fuse(body.instructions())
                : body.instructions());
    Port spills = memory.spillPort(schedule.spillSlotCount(), loop.iterations());
    List<KernelCall> calls = new ArrayList<>();
    for (Schedule.Part part : schedule.parts()) {
      List<Port> ports =
          part.ports().stream()
              .map(port -> port == Schedule.SPILL_PORT ? spills : body.ports().get(port))
              .collect(Collectors.toCollection(ArrayList::new));
      List<Instruction> code = withTabulatedConstants(part.code(), ports, memory);
      Segment segment = Segment.of(code, ports, lanes);
      calls.add(
          new KernelCall(
              twins(segment, loop.name()),
              table(ports, loop.iterations()),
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
