package org.bernfem.outputs.internal.tables;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bernfem.api.parallel.Ranks;

/** Brings the rows of a table together. */
final class Rows {
  private Rows() {}

  /** Those of all ranks on the first, in their order, and none on the others. It is collective. */
  static List<double[]> gathered(List<double[]> own, int width, Ranks ranks) {
    ByteBuffer message = ByteBuffer.allocate(own.size() * width * Double.BYTES);
    DoubleBuffer numbers = message.asDoubleBuffer();
    own.forEach(numbers::put);
    List<byte[]> messages = new ArrayList<>(Collections.nCopies(ranks.count(), new byte[0]));
    messages.set(0, message.array());
    List<double[]> all = new ArrayList<>();
    for (byte[] bytes : ranks.allToAll(messages)) {
      DoubleBuffer received = ByteBuffer.wrap(bytes).asDoubleBuffer();
      while (received.hasRemaining()) {
        double[] row = new double[width];
        received.get(row);
        all.add(row);
      }
    }
    return all;
  }
}
