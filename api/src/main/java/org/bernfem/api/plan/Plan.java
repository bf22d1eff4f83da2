package org.bernfem.api.plan;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.bernfem.api.Unpromised;

/** Passes that run one after another. A {@link Device} compiles it. */
public final class Plan {
  /** The plan that does nothing. */
  public static final Plan EMPTY = new Plan(List.of());

  private final List<Pass> passes;

  private Plan(List<Pass> passes) {
    this.passes = List.copyOf(passes);
  }

  @Unpromised
  public static Plan of(Pass... passes) {
    return new Plan(List.of(passes));
  }

  /**
   * Plain Java, which ties a plan to the processor.
   *
   * @param subject what it is, for the message with which any other device refuses it
   */
  public static Plan onHost(String subject, Runnable work) {
    return of(new Pass.Host(subject, work));
  }

  /** This plan, followed by another. */
  public Plan then(Plan next) {
    return new Plan(Stream.concat(passes.stream(), next.passes.stream()).toList());
  }

  /** This plan, skipped whenever the condition is false. All ranks must answer alike. */
  public Plan onlyIf(BooleanSupplier condition) {
    return of(new Pass.Conditional(condition, this));
  }

  @Unpromised
  public List<Pass> passes() {
    return passes;
  }
}
