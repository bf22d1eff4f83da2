package org.bernfem.core.internal.checkpoint;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A part of a run that keeps a state of its own in checkpoints. */
public interface Resumable {
  /** Its name there. A checkpoint that lacks it leaves the part as it was built. */
  String name();

  void save(DataOutput state) throws IOException;

  void restore(DataInput state) throws IOException;

  /** Writes arrays whose lengths the reader knows. */
  static void write(DataOutput state, double[]... arrays) throws IOException {
    for (double[] array : arrays) {
      for (double number : array) {
        state.writeDouble(number);
      }
    }
  }

  static void read(DataInput state, double[]... arrays) throws IOException {
    for (double[] array : arrays) {
      for (int k = 0; k < array.length; k++) {
        array[k] = state.readDouble();
      }
    }
  }
}
