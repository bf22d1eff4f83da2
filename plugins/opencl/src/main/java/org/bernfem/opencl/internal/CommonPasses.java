package org.bernfem.opencl.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.bernfem.api.formula.Operation;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plan.FieldArray;
import org.bernfem.api.plan.GhostExchange;
import org.bernfem.api.plan.Incidence;
import org.bernfem.api.plan.Pass;
import org.bernfem.api.plan.Reduction;
import org.jocl.cl_mem;

/** Launches the kernels of {@code passes.cl}, which are the same for every scheme. */
final class CommonPasses {
  /** In the order in which the kernel numbers them. */
  private static final List<Operation> JOINS =
      List.of(Operation.ADD, Operation.MIN, Operation.MAX, Operation.CONSTANT);

  /** The most work groups for one number of a reduction. Java combines their results. */
  private static final int MOST_PARTS = 64;

  private final Connection connection;
  private final Ranks ranks;
  private final int groupSize;
  private final String source;
  private final Launch combination;

  CommonPasses(Connection connection, Ranks ranks, int groupSize) {
    this.connection = connection;
    this.ranks = ranks;
    this.groupSize = groupSize;
    try (InputStream text =
        Objects.requireNonNull(CommonPasses.class.getResourceAsStream("passes.cl"))) {
      source =
          "#define GROUP "
              + groupSize
              + "\n"
              + new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    combination = launch("combine");
    connection.keepHoldings();
  }

  private Launch launch(String kernel) {
    return connection.launch(source, kernel, groupSize);
  }

  private cl_mem input(FieldArray field) {
    return connection.memory(field, /* writes= */ false);
  }

  private cl_mem output(FieldArray field) {
    return connection.memory(field, /* writes= */ true);
  }

  void combine(
      FieldArray first,
      double firstWeight,
      FieldArray second,
      double secondWeight,
      FieldArray into) {
    combination.overItems(
        into.length(),
        into.length(),
        input(first),
        firstWeight,
        input(second),
        secondWeight,
        output(into));
  }

  Runnable join(Pass.Join pass, int[] nodes) {
    Launch launch = launch("join");
    Incidence incidence = pass.incidence();
    cl_mem selected = connection.constant(nodes);
    cl_mem targets = connection.constant(incidence.targets());
    cl_mem starts = connection.constant(incidence.starts());
    cl_mem sources = connection.constant(incidence.sources());
    cl_mem operations =
        connection.constant(pass.operations().stream().mapToInt(JOINS::indexOf).toArray());
    FieldArray weights = pass.weights().orElse(new FieldArray(0));
    return () ->
        launch.overItems(
            nodes.length,
            nodes.length,
            selected,
            targets,
            incidence.targetStride(),
            starts,
            sources,
            incidence.sourceStride(),
            pass.operations().size(),
            operations,
            pass.weights().isPresent() ? 1 : 0,
            input(weights),
            pass.spreads() ? 1 : 0,
            connection.memory(pass.from().get(), pass.spreads()),
            output(pass.into().get()));
  }

  /** All results come back in one copy. */
  Runnable reduce(List<Reduction> reductions) {
    List<Launch> launches = reductions.stream().map(reduction -> launch("reduce")).toList();
    FieldArray results =
        reserved(
            reductions.stream().mapToInt(reduction -> reduction.count() * parts(reduction)).sum());
    return () -> {
      int first = 0;
      for (int k = 0; k < reductions.size(); k++) {
        Reduction own = reductions.get(k);
        launches
            .get(k)
            .overGroups(
                own.count() * parts(own),
                own.isSum() ? 1 : 0,
                own.count(),
                batches(own),
                parts(own),
                output(own.partials()),
                output(results),
                first);
        first += own.count() * parts(own);
      }
      DoubleBuffer found = DoubleBuffer.wrap(results.read());
      for (Reduction reduction : reductions) {
        double[] own = new double[reduction.count()];
        Arrays.fill(own, reduction.neutral());
        for (int k = 0; k < own.length * parts(reduction); k++) {
          int number = k / parts(reduction);
          own[number] =
              reduction.isSum() ? own[number] + found.get() : Math.max(own[number], found.get());
        }
        reduction.complete(own, ranks);
      }
    };
  }

  private static int batches(Reduction reduction) {
    return reduction.partials().length() / reduction.count();
  }

  private int parts(Reduction reduction) {
    return Math.min(MOST_PARTS, (batches(reduction) + groupSize - 1) / groupSize);
  }

  Runnable send(GhostExchange exchange, Supplier<FieldArray> field) {
    Launch launch = launch("pack");
    cl_mem indices = connection.constant(exchange.sentIndices());
    FieldArray message = reserved(exchange.sentIndices().length);
    return () -> {
      launch.overItems(
          message.length(), message.length(), indices, input(field.get()), output(message));
      exchange.messages().start(message.read());
    };
  }

  Runnable receive(GhostExchange exchange, Supplier<FieldArray> field) {
    Launch launch = launch("unpack");
    cl_mem indices = connection.constant(exchange.receivedIndices());
    FieldArray message = reserved(exchange.receivedIndices().length);
    return () -> {
      exchange.messages().finish(message.edit());
      launch.overItems(
          message.length(), message.length(), indices, output(field.get()), input(message));
    };
  }

  private FieldArray reserved(int length) {
    FieldArray field = new FieldArray(length);
    input(field);
    return field;
  }
}
