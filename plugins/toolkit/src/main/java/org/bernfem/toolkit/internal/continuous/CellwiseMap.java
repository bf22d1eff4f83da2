package org.bernfem.toolkit.internal.continuous;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.toolkit.internal.kernel.MapCompiler;
import org.bernfem.toolkit.internal.kernel.Region;
import org.bernfem.toolkit.internal.space.Batch;
import org.bernfem.toolkit.internal.space.CellGroup;

/** A reference map, compiled to act on each component of a continuous vector in every cell. */
public final class CellwiseMap {
  private final ContinuousSpace from;
  private final ContinuousSpace to;
  private final int width;
  private final Map<Integer, Compiled> groups = new HashMap<>();

  private record Compiled(Buffer input, Buffer output, Routine routine, List<Frame> frames) {}

  /** Compiles a map between spaces with the same batches. */
  public CellwiseMap(
      String name,
      ContinuousSpace from,
      ContinuousSpace to,
      int width,
      Function<Shape, LinearMap> maps) {
    this.from = from;
    this.to = to;
    this.width = width;
    for (int index = 0; index < from.layout().batchCount(); index++) {
      CellGroup group = from.layout().batch(index).group();
      groups.computeIfAbsent(
          group.index(), absent -> compile(name, maps.apply(group.element().shape())));
    }
  }

  private Compiled compile(String name, LinearMap map) {
    Program program = new Program();
    Region input = new Region(program.scratch(map.inputSize() * width), 0, width);
    Region output = new Region(program.argument(), 0, width);
    Routine routine = program.routine();
    new MapCompiler(program).apply(routine, name, map, input, output);
    List<Frame> frames =
        Stream.generate(from.compiler().compile(program)).limit(from.workers().count()).toList();
    return new Compiled(input.buffer(), output.buffer(), routine, frames);
  }

  /** Sums the cells' images. It is collective, and the vectors may be the same. */
  public void sum(double[] input, double[] output) {
    double[] values = to.cellValues(width);
    from.workers()
        .run(
            from.layout().batchCount(),
            (worker, start, end) -> {
              for (int index = start; index < end; index++) {
                Batch batch = from.layout().batch(index);
                Compiled group = Objects.requireNonNull(groups.get(batch.group().index()));
                Frame frame = group.frames().get(worker);
                from.gather(
                    batch, input, width, frame.array(group.input()), frame.offset(group.input()));
                frame.bind(
                    group.output(), values, to.layout().offset(to.layout().batch(index), width));
                frame.run(group.routine());
              }
            });
    to.sum(values, width, output);
  }
}
