package org.bernfem.core;

import org.bernfem.api.Unpromised;

/**
 * What a run's kernels have done on this rank.
 *
 * @param operations arithmetic on single numbers, a fused multiply-add counting as two
 * @param scalarOperations those for which a scalar twin stood in, its vector form not being ready
 */
@Unpromised
public record Work(long operations, long scalarOperations) {
  /** The work after an earlier count. */
  public Work since(Work earlier) {
    return new Work(operations - earlier.operations, scalarOperations - earlier.scalarOperations);
  }
}
