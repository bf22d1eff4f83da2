package org.bernfem.space.internal.continuous;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Program;
import org.bernfem.api.kernel.Region;
import org.bernfem.api.kernel.Routine;
import org.bernfem.api.linear.LinearMap;
import org.bernfem.api.mesh.Shape;
import org.bernfem.api.plan.Batches;
import org.bernfem.api.plan.Bindings;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Kernel;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Plan;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.space.internal.layout.CellGroup;
import org.bernfem.space.internal.maps.MapCompiler;

/** A reference map, compiled to act on each component of a continuous vector in every cell. */
public final class CellwiseMap {
  private final ContinuousSpace from;
  private final ContinuousSpace to;
  private final int width;
  private final Runnable pass;
  private double[] vector = {};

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
    Batches batches = from.layout().batches();
    Set<Integer> owned =
        IntStream.range(0, batches.count())
            .map(batches.group())
            .boxed()
            .collect(Collectors.toSet());
    List<Kernel> kernels = new ArrayList<>();
    for (CellGroup group : from.layout().groups()) {
      kernels.add(
          owned.contains(group.index())
              ? kernel(name, maps.apply(group.element().shape()))
              : new Kernel(new Bindings(new Program()), Step.none()));
    }
    pass =
        from.device()
            .compile(
                Plan.of(new Pass.ForEach(name, batches, kernels, Selection.all(batches.count()))));
  }

  private Kernel kernel(String name, LinearMap map) {
    Program program = new Program();
    Bindings bindings = new Bindings(program);
    Region input = new Region(program.scratch(map.inputSize() * width), 0, width);
    Supplier<FieldArray> values = FieldArray.showing(() -> to.cellValues(width));
    Region output = new Region(bindings.argument(to.layout().binding(values, width)), 0, width);
    Routine routine = program.routine();
    new MapCompiler(program).apply(routine, name, map, input, output);
    return new Kernel(bindings, from.gathering(() -> vector, input).then(routine));
  }

  /** Sums the cells' images. It is collective, and the vectors may be the same. */
  public void sum(double[] input, double[] output) {
    vector = input;
    pass.run();
    to.sum(to.cellValues(width), width, output);
  }
}
