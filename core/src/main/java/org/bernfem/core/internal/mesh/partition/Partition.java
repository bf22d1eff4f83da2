package org.bernfem.core.internal.mesh.partition;

/** Cuts the curve through all cells into stretches of equal work, one for each rank. */
public record Partition(Load total, int rank, int rankCount) {
  /** The rank whose stretch holds a unit of work. */
  public int owner(long unit) {
    return (int) (Math.multiplyExact(unit, rankCount) / total.work());
  }

  /** Whether this rank's stretch meets some work, which follows other work. */
  public boolean meets(long before, long work) {
    return before < end() && start() < before + work;
  }

  /** Whether this rank's stretch holds all of it. */
  boolean covers(long before, long work) {
    return start() <= before && before + work <= end();
  }

  /** The ends are rounded outwards, so that even a rank with no cells meets one. */
  private long start() {
    return total.work() * rank / rankCount;
  }

  private long end() {
    return (total.work() * (rank + 1) + rankCount - 1) / rankCount;
  }
}
