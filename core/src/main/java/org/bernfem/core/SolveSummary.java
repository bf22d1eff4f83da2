package org.bernfem.core;

import java.util.Map;
import java.util.NavigableMap;
import org.bernfem.core.internal.run.SolveRecords;

/**
 * The solves of one subject, such as a variable or "newton".
 *
 * <p>A later release may add components, so constructors and record patterns are not promised.
 *
 * @param iterations their total; {@code min}, {@code median} and {@code max} are those of one solve
 * @param residual the relative one at the end of the latest solve
 */
public record SolveSummary(
    long count, long iterations, int min, int median, int max, double residual) {
  static SolveSummary of(SolveRecords.Subject subject) {
    NavigableMap<Integer, Long> solves = subject.solvesByIterations();
    long count = solves.values().stream().mapToLong(Long::longValue).sum();
    long iterations = 0;
    long fewer = 0;
    int median = 0;
    for (Map.Entry<Integer, Long> entry : solves.entrySet()) {
      median = 2 * fewer < count ? entry.getKey() : median;
      fewer += entry.getValue();
      iterations += entry.getKey() * entry.getValue();
    }
    return new SolveSummary(
        count, iterations, solves.firstKey(), median, solves.lastKey(), subject.residual());
  }
}
