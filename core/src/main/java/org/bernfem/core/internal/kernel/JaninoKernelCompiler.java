package org.bernfem.core.internal.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.bernfem.api.InputException;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.LaneCopy;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;

/** Compiles programs through generated Java source. */
public final class JaninoKernelCompiler implements KernelCompiler {
  /** Without vectors, a few lanes still give the processor independent work. */
  private static final int SCALAR_LANES = 4;

  private final KernelOptions options;
  private final LaneCopies laneCopies;
  private final List<ProgramFrame> frames = new CopyOnWriteArrayList<>();
  private final Set<Segment> dumped = new HashSet<>();

  public JaninoKernelCompiler(KernelOptions options) {
    this.options = options;
    laneCopies = new LaneCopies(lanes(), vectorLanes() > 1);
  }

  /** The vector width that is open to this run: 1 if it has to take the scalar twin. */
  public int vectorLanes() {
    return options.mode() == KernelMode.SCALAR ? 1 : Platform.VECTOR_LANES;
  }

  @Override
  public int lanes() {
    return Platform.VECTOR_LANES > 1 ? Platform.VECTOR_LANES : SCALAR_LANES;
  }

  @Override
  public Supplier<Frame> compile(Program program) {
    Memory memory = new Memory(program, lanes());
    KernelCall[][] routines =
        program.routines().stream()
            .map(routine -> compile(routine, memory))
            .toArray(KernelCall[][]::new);
    return () -> {
      ProgramFrame frame = new ProgramFrame(routines, memory);
      frames.add(frame);
      return frame;
    };
  }

  @Override
  public LaneCopy laneCopy(List<Integer> sourceLanes) {
    return laneCopies.of(sourceLanes);
  }

  /** The work of all frames, counted while none of them runs. */
  public KernelWork work() {
    List<KernelWork> parts = frames.stream().map(ProgramFrame::work).toList();
    return new KernelWork(
        parts.stream().mapToLong(KernelWork::operations).sum(),
        parts.stream().mapToLong(KernelWork::scalarOperations).sum());
  }

  private KernelCall[] compile(Routine routine, Memory memory) {
    return routine.loops().stream()
        .filter(loop -> loop.iterations() > 0)
        .flatMap(loop -> compile(loop, memory).stream())
        .toArray(KernelCall[]::new);
  }

  private List<KernelCall> compile(Loop loop, Memory memory) {
    Body body = new Body(loop, memory);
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
              .toList();
      options.dumpFolder().ifPresent(folder -> dump(part.segment(), loop.name(), folder));
      KernelTwins twins = KernelTwins.of(part.segment(), loop.name(), lanes());
      calls.add(new KernelCall(twins, options.mode(), loop.iterations(), ports, body.functions()));
    }
    return calls;
  }

  private void dump(Segment segment, String name, Path folder) {
    if (!dumped.add(segment)) {
      return;
    }
    String label = name + "_" + dumped.size();
    List<KernelSource> sources = new ArrayList<>(List.of(new ScalarSource(segment, lanes())));
    if (segment.vectorises()) {
      sources.add(new VectorSource(segment, lanes()));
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
