package org.bernfem.api.kernel;

/**
 * Moves numbers between the lanes of slots, in a fixed pattern. It serves any number of threads.
 */
public interface LaneCopy {
  /**
   * Copies into consecutive slots.
   *
   * @param start the index in {@code from} that the distances count from
   * @param distances for each slot to write, where its source slot starts
   * @param offset the index in {@code into} of the first slot
   */
  void run(double[] from, int start, int[] distances, double[] into, int offset);
}
