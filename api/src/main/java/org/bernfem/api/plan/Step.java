package org.bernfem.api.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Gather;
import org.bernfem.api.kernel.KernelCompiler;
import org.bernfem.api.kernel.Routine;

/** A part of a {@link Kernel}. */
@Unpromised
public sealed interface Step {
  /** The step that does nothing. */
  static Step none() {
    return inTurn();
  }

  static Step of(Routine routine) {
    return new Run(routine);
  }

  static Step inTurn(Stream<Step> steps) {
    return new Sequence(steps.toList());
  }

  static Step inTurn(Step... steps) {
    return new Sequence(List.of(steps));
  }

  default Step then(Step next) {
    return inTurn(this, next);
  }

  default Step then(Routine next) {
    return then(of(next));
  }

  /** This step for the batches that pass a test, which is made once, at set-up. */
  default Step where(IntPredicate batches) {
    return new Where(batches, Optional.empty(), this);
  }

  /**
   * This step for the batches in which some lane of a scratch buffer's first slot is not zero. No
   * lane's result may depend on whether it is taken for another's sake. Such steps do not nest.
   */
  default Step whereAny(Buffer flag) {
    return new Where(batch -> true, Optional.of(flag), this);
  }

  /** The steps that hold no others, in their order, each with the batches that take it. */
  default List<Where> flattened() {
    if (this instanceof Sequence sequence) {
      return sequence.steps().stream().flatMap(step -> step.flattened().stream()).toList();
    }
    if (this instanceof Where outer) {
      return outer.step().flattened().stream()
          .map(
              inner ->
                  new Where(
                      outer.batches().and(inner.batches()),
                      outer.flag().or(inner::flag),
                      inner.step()))
          .toList();
    }
    return List.of(new Where(batch -> true, Optional.empty(), this));
  }

  /** Runs a routine's loops. */
  @Unpromised
  record Run(Routine routine) implements Step {}

  /**
   * Runs a gather.
   *
   * @param sources for each batch, as {@link KernelCompiler#table} takes them
   */
  @Unpromised
  record Copy(Gather gather, IntFunction<int[]> sources) implements Step {}

  /** Plain Java that reads or fills one scratch buffer, and ties the plan to the processor. */
  @Unpromised
  record Host(String subject, Buffer buffer, boolean fills, Work work) implements Step {}

  /** The Java of a {@link Host} step. Any thread may call it. */
  @Unpromised
  interface Work {
    void run(int batch, double[] numbers, int offset);
  }

  /** See {@link #inTurn}. */
  @Unpromised
  record Sequence(List<Step> steps) implements Step {}

  /** See {@link #where} and {@link #whereAny}. */
  @Unpromised
  record Where(IntPredicate batches, Optional<Buffer> flag, Step step) implements Step {}
}
