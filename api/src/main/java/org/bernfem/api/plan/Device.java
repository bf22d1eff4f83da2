package org.bernfem.api.plan;

import org.bernfem.api.Unpromised;

/**
 * What runs the plans of a run, as a service: the processor, or a GPU. Its methods belong to the
 * thread that set the run up.
 */
public interface Device {
  /** As in the summary: "cpu", or the name that the driver gives. */
  String name();

  /** The device for work that stays with plain Java, which may be this one. */
  Device processor();

  default boolean isProcessor() {
    return equals(processor());
  }

  /**
   * Builds a plan's kernels, and returns what runs it. A plan that this device cannot run or hold
   * is an {@code InputException}; a failure in a run is a {@code ComputationException}.
   */
  Runnable compile(Plan plan);

  /**
   * The items that a batch should hold, a power of two.
   *
   * @param numbers the coefficients of one item
   * @param wanted the most that would suit a processor's caches and threads
   */
  @Unpromised
  int lanes(int numbers, int wanted);

  /** Takes the memory for a field now, so that a lack of it shows before the first step. */
  @Unpromised
  void reserve(FieldArray field);

  /** Sets {@code into = firstWeight first + secondWeight second}. Fields may coincide. */
  @Unpromised
  void combine(
      FieldArray first,
      double firstWeight,
      FieldArray second,
      double secondWeight,
      FieldArray into);
}
