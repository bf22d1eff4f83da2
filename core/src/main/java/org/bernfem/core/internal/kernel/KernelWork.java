package org.bernfem.core.internal.kernel;

/**
 * What a run's kernels have done so far.
 *
 * @param operations arithmetic on single numbers, a fused multiply-add counting as two
 * @param awaitingOperations those done by a scalar twin whose vector form was not ready
 */
public record KernelWork(long operations, long awaitingOperations) {
  /** The work since an earlier count. */
  public KernelWork since(KernelWork earlier) {
    return new KernelWork(operations - earlier.operations, awaitingOperations - earlier.awaitingOperations);
  }
}
