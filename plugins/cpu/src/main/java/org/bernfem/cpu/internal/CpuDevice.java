package org.bernfem.cpu.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.cpu.internal.kernel.JaninoKernelCompiler;
import org.bernfem.toolkit.internal.compiler.GatherTables;
import org.bernfem.toolkit.internal.compiler.Lowering;
import org.bernfem.toolkit.internal.compiler.PlanCompiler;

/** The processor. A field's memory is its Java array. */
final class CpuDevice extends PlanCompiler implements Backend.Processor {
  private final Workers workers;
  private final Ranks ranks;
  private final JaninoKernelCompiler compiler;
  private final Lowering lowering = new Lowering();
  private final Map<Step.Copy, GatherTables> gathers = new WeakHashMap<>();
  private final Combination combination = new Combination();

  CpuDevice(Backend.Context context) {
    workers = context.workers();
    ranks = context.ranks();
    compiler = new JaninoKernelCompiler(context.options());
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public Device processor() {
    return this;
  }

  @Override
  public KernelCompiler compiler() {
    return compiler;
  }

  @Override
  public int vectorLanes() {
    return compiler.vectorLanes();
  }

  @Override
  public long operations() {
    return compiler.operations();
  }

  @Override
  public long scalarOperations() {
    return compiler.scalarOperations();
  }

  @Override
  public int lanes(int numbers, int wanted) {
    return compiler.widened(wanted).lanes();
  }

  /** The heap frees itself, once no cache refers to the plans. */
  @Override
  public Runnable holdings() {
    gathers.clear();
    lowering.forget();
    compiler.forget();
    return () -> {};
  }

  /** The heap is checked before an operator is built. */
  @Override
  public void reserve(FieldArray field) {}

  @Override
  protected Runnable forEach(Pass.ForEach pass) {
    JaninoKernelCompiler wide = compiler.widened(pass.batches().lanes());
    GroupRunner[] groups = new GroupRunner[pass.kernels().size()];
    Arrays.setAll(
        groups,
        group ->
            new GroupRunner(
                pass.batches(),
                group,
                lowering.lower(pass.kernels().get(group)),
                wide,
                workers,
                gathers));
    int[] groupOfBatch =
        IntStream.range(0, pass.batches().count()).map(pass.batches().group()).toArray();
    Selection selected = pass.selected();
    boolean readsAhead =
        Stream.of(groups).mapToLong(GroupRunner::streamedNumbers).sum()
            > ReadAhead.CACHED_NUMBERS * workers.count();
    Workers.Task task =
        (worker, start, end) -> {
          int first = selected.start();
          int count = selected.end() - first;
          for (int position = start; position < end; position++) {
            if (readsAhead && position + ReadAhead.BATCHES < count) {
              int later = selected.get(first + position + ReadAhead.BATCHES);
              groups[groupOfBatch[later]].readAhead(later);
            }
            int batch = selected.get(first + position);
            groups[groupOfBatch[batch]].run(worker, batch);
          }
        };
    return () -> {
      for (GroupRunner group : groups) {
        group.begin();
      }
      workers.run(selected.end() - selected.start(), task);
      for (GroupRunner group : groups) {
        group.end();
      }
    };
  }

  @Override
  protected Runnable join(Pass.Join pass) {
    return new JoinRunner(pass, workers);
  }

  @Override
  protected Runnable reduce(List<Reduction> reductions) {
    double[] own = new double[reductions.stream().mapToInt(Reduction::count).max().orElse(0)];
    return () -> {
      for (int k = 0; k < reductions.size(); k++) {
        Reduction reduction = reductions.get(k);
        double[] partials = reduction.partials().edit();
        for (int number = 0; number < reduction.count(); number++) {
          own[number] =
              reduction.isSum() ? sum(partials, number, reduction.count()) : partials[number];
        }
        // Maxima need no order, and are all kept in the first batch's place.
        Arrays.fill(
            partials,
            0,
            reduction.isSum() ? partials.length : reduction.count(),
            reduction.neutral());
        reduction.complete(own, ranks);
      }
    };
  }

  /** The sum is compensated, so that its error does not grow with the mesh. */
  private static double sum(double[] terms, int first, int stride) {
    double sum = 0;
    double lost = 0;
    for (int k = first; k < terms.length; k += stride) {
      double term = terms[k] - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return sum;
  }

  @Override
  protected Runnable send(GhostExchange exchange, Supplier<FieldArray> field) {
    return () -> exchange.start(field.get().read());
  }

  @Override
  protected Runnable receive(GhostExchange exchange, Supplier<FieldArray> field) {
    return () -> exchange.finish(field.get().edit());
  }

  @Override
  protected Runnable host(Pass.Host pass) {
    return pass.work();
  }

  @Override
  public void combine(
      FieldArray first,
      double firstWeight,
      FieldArray second,
      double secondWeight,
      FieldArray into) {
    combination.first = first.read();
    combination.second = second.read();
    combination.firstWeight = firstWeight;
    combination.secondWeight = secondWeight;
    combination.into = into.edit();
    workers.run(into.length(), combination);
  }

  /** One task serves all combinations, so that a step allocates nothing. */
  private static final class Combination implements Workers.Task {
    double[] first = {};
    double[] second = {};
    double[] into = {};
    double firstWeight;
    double secondWeight;

    @Override
    public void run(int worker, int start, int end) {
      for (int k = start; k < end; k++) {
        into[k] = firstWeight * first[k] + secondWeight * second[k];
      }
    }
  }
}
