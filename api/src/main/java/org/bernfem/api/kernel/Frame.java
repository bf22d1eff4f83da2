package org.bernfem.api.kernel;

/** A compiled {@link Program} with scratch memory of its own, for one thread at a time. */
public interface Frame {
  /** Lets an argument or parameter buffer start at an index of an array. */
  void bind(Buffer buffer, double[] array, int offset);

  /** Runs a routine. It allocates nothing. */
  void run(Routine routine);

  /** The array that holds a buffer, for plain Java code between routines. */
  double[] array(Buffer buffer);

  /** The index in {@link #array} of the buffer's slot 0. */
  int offset(Buffer buffer);
}
