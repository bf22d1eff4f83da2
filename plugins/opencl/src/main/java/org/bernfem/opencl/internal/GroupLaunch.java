package org.bernfem.opencl.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Batches;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Step;
import org.bernfem.api.plan.Window;
import org.bernfem.opencl.internal.source.KernelSource;
import org.bernfem.toolkit.internal.compiler.ArrayLengths;
import org.bernfem.toolkit.internal.compiler.GatherTables;
import org.bernfem.toolkit.internal.compiler.Lowering;
import org.jocl.Sizeof;
import org.jocl.cl_mem;

/** Takes the batches of one group through their kernel, one in each work group. */
final class GroupLaunch implements Runnable {
  /** Scratch memory that is not local serves so many bytes' worth of batches at a time. */
  private static final long MOST_SPILLED_BYTES = 1 << 27;

  private final Connection connection;
  private final Lowering.Lowered kernel;
  private final KernelSource source;
  private final Launch launch;
  private final int[] selected;
  private final Window window;
  private final int batchesAtOnce;

  /** The kernel's arguments after the first two that never change. */
  private final List<cl_mem> tables;

  private final List<double[]> parameters;
  private final List<Supplier<cl_mem>> fields = new ArrayList<>();

  GroupLaunch(
      Connection connection,
      Pass.ForEach pass,
      int group,
      int[] selected,
      Lowering.Lowered kernel,
      KernelSource.Limits limits,
      Workers workers) {
    this.connection = connection;
    this.kernel = kernel;
    this.selected = selected;
    window = pass.selected().window();
    int count = selected.length;
    Batches batches = pass.batches();
    int[] all =
        IntStream.range(0, batches.count())
            .filter(batch -> batches.group().applyAsInt(batch) == group)
            .toArray();
    source =
        new KernelSource(
            pass.name(),
            kernel,
            batches.lanes(),
            step -> !Arrays.stream(all).allMatch(step.batches()),
            limits);
    launch = connection.launch(source.text(), source.name(), source.threads());
    long spilled = (long) Sizeof.cl_double * source.spilledNumbers();
    batchesAtOnce =
        (int) Math.max(1, spilled == 0 ? count : Math.min(count, MOST_SPILLED_BYTES / spilled));
    List<IntUnaryOperator> columns =
        new ArrayList<>(List.of(batch -> batch, batches.filledLanes()));
    for (Buffer buffer : kernel.buffers(Buffer.Kind.ARGUMENT)) {
      columns.add(bind(buffer));
    }
    source.conditions().forEach(step -> columns.add(batch -> step.batches().test(batch) ? 1 : 0));
    IntStream.Builder gathers = IntStream.builder();
    int length = 0;
    for (Step.Copy copy : source.copies()) {
      GatherTables own = new GatherTables(batches, group, workers, copy.sources());
      int first = length;
      columns.add(batch -> first + own.start(batch));
      Arrays.stream(own.tables()).map(source -> source == Gather.ANY ? 0 : source).forEach(gathers);
      length = ArrayLengths.checked((long) length + own.tables().length);
    }
    tables =
        List.of(
            connection.constant(
                Arrays.stream(selected)
                    .flatMap(batch -> columns.stream().mapToInt(column -> column.applyAsInt(batch)))
                    .toArray()),
            connection.constant(gathers.build().toArray()),
            connection.constant(source.tables().slots()),
            connection.memory(FieldArray.of(source.tables().numbers()), /* writes= */ false),
            connection.allocate(spilled * batchesAtOnce));
    kernel
        .reductions()
        .values()
        .forEach(
            reduction ->
                fields.add(() -> connection.memory(reduction.partials(), /* writes= */ true)));
    parameters =
        kernel.buffers(Buffer.Kind.PARAMETERS).stream().map(kernel.bindings()::numbers).toList();
    kernel
        .reductions()
        .values()
        .forEach(reduction -> connection.memory(reduction.partials(), /* writes= */ false));
  }

  /** Takes the memory of an argument now, and returns where each batch starts in it. */
  private IntUnaryOperator bind(Buffer buffer) {
    Binding binding = kernel.bindings().field(buffer);
    if (binding.pages().size() > 1) {
      throw connection.refusal(
          "cannot take more than about 1.07e9 numbers of geometry on one rank; take more ranks, fewer cells or a lower degree");
    }
    Supplier<FieldArray> field = binding.pages().get(0);
    boolean writes = kernel.writes(buffer);
    connection.memory(field.get(), /* writes= */ false);
    fields.add(() -> connection.memory(field.get(), writes));
    return batch -> (int) binding.start().applyAsLong(batch);
  }

  @Override
  public void run() {
    // A structure may not be empty.
    double[] numbers =
        DoubleStream.concat(parameters.stream().flatMapToDouble(Arrays::stream), DoubleStream.of(0))
            .toArray();
    List<Object> arguments = new ArrayList<>(List.of(0, numbers));
    arguments.addAll(tables);
    fields.forEach(field -> arguments.add(field.get()));
    int end = window.endIn(selected);
    for (int first = window.startIn(selected); first < end; first += batchesAtOnce) {
      arguments.set(0, first);
      launch.overGroups(Math.min(batchesAtOnce, end - first), arguments.toArray());
    }
  }
}
