package org.bernfem.core.internal.mesh;

/** Cuts the curve through all cells into stretches of equal work, one for each rank. */
record Partition(Load total, int rank, int rankCount) {
  /** The rank whose stretch holds a unit of work. */
  int owner(long unit) {
    return (int) (Math.multiplyExact(unit, rankCount) / total.work());
  }

  /** Whether this rank's stretch lies in or meets that of some work, which follows other work. */
  boolean meets(long before, long work) {
    return owner(before) <= rank && rank <= owner(before + work - 1);
  }
}
