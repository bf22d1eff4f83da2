package org.bernfem.core.internal.kernel;

/**
 * What a run's kernels have done so far.
 *
 * @param operations arithmetic on single numbers, a fused multiply-add counting as two
 * @param scalarOperations those done by a scalar twin whose vector form was not ready
 */
public record KernelWork(long operations, long scalarOperations) {}
