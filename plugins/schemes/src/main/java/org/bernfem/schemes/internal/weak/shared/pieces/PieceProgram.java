package org.bernfem.schemes.internal.weak.shared.pieces;

import java.util.List;
import java.util.stream.Stream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Loop;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.toolkit.internal.continuous.ContinuousSpace;
import org.bernfem.toolkit.internal.kernel.MapCompiler;
import org.bernfem.toolkit.internal.kernel.Region;

/** One routine for the batches of some pieces. It is compiled when it first runs. */
public final class PieceProgram {
  private final ContinuousSpace space;
  private final Pieces pieces;
  private final Program program = new Program();
  private final MapCompiler maps = new MapCompiler(program);
  private final Routine routine = program.routine();
  private List<Frame> frames = List.of();

  /** What comes before or after the routine. */
  public interface Step {
    void run(Frame frame, int batch);
  }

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

  public Buffer argument() {
    return program.argument();
  }

  public Buffer parameters() {
    return program.parameters();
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

  public void run(Step before, Step after) {
    if (frames.isEmpty()) {
      frames =
          Stream.generate(space.compiler().compile(program))
              .limit(space.workers().count())
              .toList();
    }
    space
        .workers()
        .run(
            pieces.batchCount(),
            (worker, start, end) -> {
              Frame frame = frames.get(worker);
              for (int batch = start; batch < end; batch++) {
                before.run(frame, batch);
                frame.run(routine);
                after.run(frame, batch);
              }
            });
  }
}
