package org.bernfem.api.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.bernfem.api.Unpromised;
import org.bernfem.api.formula.Operation;

/** One sweep of a {@link Plan}. Fields are asked of their suppliers each time that it runs. */
@Unpromised
public sealed interface Pass {
  /**
   * Takes batches of cells, faces or other items through a kernel, each by itself and in any order.
   *
   * @param kernels one for each group of the batches
   */
  @Unpromised
  record ForEach(String name, Batches batches, List<Kernel> kernels, Selection selected)
      implements Pass {}

  /**
   * Combines the numbers at each node in a fixed order, starting from the one that its target
   * holds.
   *
   * @param operations for each component {@code ADD}, {@code MIN} or {@code MAX}, in which a NaN
   *     wins, or {@code CONSTANT} to take the source
   * @param weights one for each source, if a sum is to add its weighted difference from the target.
   *     That gives a mean which leaves equal numbers as they are; it must spread.
   * @param spreads whether the sources get the result too
   */
  @Unpromised
  record Join(
      Incidence incidence,
      List<Operation> operations,
      Supplier<FieldArray> from,
      Supplier<FieldArray> into,
      Optional<FieldArray> weights,
      boolean spreads,
      Selection nodes)
      implements Pass {}

  /** Completes reductions over all ranks, with what kernels have given them since the last time. */
  @Unpromised
  record Reduce(List<Reduction> reductions) implements Pass {}

  /** Sends what other ranks have for ghosts, and returns at once. */
  @Unpromised
  record Send(GhostExchange exchange, Supplier<FieldArray> field) implements Pass {}

  /** Waits for the ghosts' numbers, and stores them. */
  @Unpromised
  record Receive(GhostExchange exchange, Supplier<FieldArray> field) implements Pass {}

  /** See {@link Plan#onlyIf}. */
  @Unpromised
  record Conditional(BooleanSupplier condition, Plan plan) implements Pass {}

  /** See {@link Plan#onHost}. */
  @Unpromised
  record Host(String subject, Runnable work) implements Pass {}
}
