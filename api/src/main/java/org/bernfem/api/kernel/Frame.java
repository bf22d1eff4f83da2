package org.bernfem.api.kernel;

import org.bernfem.api.Unpromised;

/** A compiled {@link Program} with scratch memory of its own, for one thread at a time. */
public interface Frame {
  /** The most numbers in an array. Knowing it, the JVM folds offsets into its load instructions. */
  int MAX_ARRAY_LENGTH = 1 << 30;

  /**
   * Numbers to leave free at either end of an array. A gather may read them, and with the array's
   * header they fill whole cache lines.
   */
  @Unpromised int MARGIN = 14;

  /**
   * Lets an argument or parameter buffer start at an index of an array. An argument's number for a
   * slot and a lane lies at {@code offset + slot * lanes + lane}. The array must hold every slot
   * that a routine touches: under the launcher's options, vector instructions check no bounds.
   */
  void bind(Buffer buffer, double[] array, int offset);

  /** Runs a routine. It allocates nothing. */
  void run(Routine routine);

  /** The same, but lanes in which a scratch buffer's first slot is zero may be left out. */
  @Unpromised
  default void runWhere(Routine routine, Buffer flag) {
    run(routine);
  }

  /** Runs a gather, with the table that lies between two indices of an array. */
  @Unpromised
  void run(Gather gather, int[] tables, int start, int end);

  /** The array that holds a buffer, for plain Java code between routines. */
  double[] array(Buffer buffer);

  /** The index in {@link #array} of the buffer's slot 0. */
  int offset(Buffer buffer);
}
