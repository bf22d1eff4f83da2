package org.bernfem.opencl.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bernfem.api.backend.Backend;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.plan.Device;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Reduction;
import org.bernfem.api.plan.Selection;
import org.bernfem.api.plan.Step;
import org.bernfem.opencl.internal.source.KernelSource;
import org.bernfem.toolkit.internal.compiler.Body;
import org.bernfem.toolkit.internal.compiler.Lowering;
import org.bernfem.toolkit.internal.compiler.PlanCompiler;
import org.jocl.CL;

/**
 * Runs plans on an OpenCL device. Passes are queued, and only reductions and exchanges wait for
 * them.
 */
final class OpenclDevice extends PlanCompiler implements Backend.Session {
  /** NVIDIA's limit. With more, too few work groups would share a multiprocessor. */
  private static final int MOST_LOCAL_BYTES = 48 << 10;

  private static final int MOST_THREADS = 256;
  private static final int MOST_LANES = 32;

  /** The scratch memory that the plain and the limited stage of DG take, for each coefficient. */
  private static final int PLAIN_BYTES = 72;

  private static final int LIMITED_BYTES = 128;

  private final Connection connection;
  private final Device processor;
  private final Workers workers;
  private final KernelSource.Limits limits;
  private final CommonPasses common;
  private final Lowering lowering = new Lowering();

  OpenclDevice(Connection connection, Backend.Context context) {
    this.connection = connection;
    processor = context.processor().orElseThrow();
    workers = context.workers();
    limits =
        new KernelSource.Limits(
            (int)
                Math.min(MOST_LOCAL_BYTES, connection.device().number(CL.CL_DEVICE_LOCAL_MEM_SIZE)),
            Integer.highestOneBit(
                (int)
                    Math.min(
                        MOST_THREADS,
                        connection.device().number(CL.CL_DEVICE_MAX_WORK_GROUP_SIZE))));
    common = new CommonPasses(connection, context.ranks(), limits.threads());
  }

  Connection connection() {
    return connection;
  }

  @Override
  public String name() {
    return connection.name();
  }

  @Override
  public Device processor() {
    return processor;
  }

  /** As many as local memory holds, but a single lane leaves too many threads idle. */
  @Override
  public int lanes(int numbers, int wanted) {
    int fitting =
        Math.max(
            limits.localBytes() / (LIMITED_BYTES * numbers),
            Math.min(2, limits.localBytes() / (PLAIN_BYTES * numbers)));
    return Integer.highestOneBit(
        Math.max(1, Math.min(Math.min(MOST_LANES, limits.threads()), fitting)));
  }

  @Override
  public void reserve(FieldArray field) {
    connection.memory(field, /* writes= */ false);
  }

  @Override
  public void combine(
      FieldArray first,
      double firstWeight,
      FieldArray second,
      double secondWeight,
      FieldArray into) {
    common.combine(first, firstWeight, second, secondWeight, into);
  }

  @Override
  protected Runnable forEach(Pass.ForEach pass) {
    int[] selected = listed(pass.selected());
    List<Runnable> groups = new ArrayList<>();
    for (int group = 0; group < pass.kernels().size(); group++) {
      int own = group;
      Lowering.Lowered kernel = lowering.lower(pass.kernels().get(group));
      kernel.actions().forEach(this::requireNoJava);
      groups.add(
          new GroupLaunch(
              connection,
              pass,
              group,
              Arrays.stream(selected)
                  .filter(batch -> pass.batches().group().applyAsInt(batch) == own)
                  .toArray(),
              kernel,
              limits,
              workers));
    }
    return () -> groups.forEach(Runnable::run);
  }

  private void requireNoJava(Lowering.Action action) {
    if (action.origin().step() instanceof Step.Host host) {
      throw plainJava(host.subject());
    }
    for (String function : action.body().map(Body::functionNames).orElse(Set.of())) {
      throw connection.refusal(
          "cannot run the Java function '"
              + function
              + "' (Expr.call) in '"
              + action.body().orElseThrow().name()
              + "'; write it as a formula, or take --device cpu");
    }
  }

  private int[] listed(Selection selection) {
    if (!selection.isFixed()) {
      throw plainJava("a list that changes between passes");
    }
    return IntStream.range(0, selection.size()).map(selection::get).toArray();
  }

  @Override
  protected Runnable join(Pass.Join pass) {
    return common.join(pass, listed(pass.nodes()));
  }

  @Override
  protected Runnable reduce(List<Reduction> reductions) {
    return common.reduce(reductions);
  }

  @Override
  protected Runnable send(GhostExchange exchange, Supplier<FieldArray> field) {
    return common.send(exchange, field);
  }

  @Override
  protected Runnable receive(GhostExchange exchange, Supplier<FieldArray> field) {
    return common.receive(exchange, field);
  }

  @Override
  protected Runnable host(Pass.Host pass) {
    throw plainJava(pass.subject());
  }

  private RuntimeException plainJava(String subject) {
    return connection.refusal(
        "cannot run plain Java, which the scheme has for " + subject + "; take --device cpu");
  }

  @Override
  public Runnable holdings() {
    lowering.forget();
    return connection.holdings();
  }

  @Override
  public void beginSteps() {
    connection.beginSteps();
  }

  @Override
  public void close() {
    connection.close();
  }
}
