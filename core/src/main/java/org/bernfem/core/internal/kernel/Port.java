package org.bernfem.core.internal.kernel;

import java.util.function.IntUnaryOperator;

/** Memory that a body reaches: a buffer, and the index into it for each iteration. */
final class Port {
  private final int buffer;
  private final IntUnaryOperator position;

  Port(int buffer, IntUnaryOperator position) {
    this.buffer = buffer;
    this.position = position;
  }

  int buffer() {
    return buffer;
  }

  int position(int iteration) {
    return position.applyAsInt(iteration);
  }
}
