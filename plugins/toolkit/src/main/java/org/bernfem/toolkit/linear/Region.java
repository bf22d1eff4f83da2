package org.bernfem.toolkit.linear;

import java.util.function.IntUnaryOperator;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Loop;

/**
 * Entries in a buffer, each of several consecutive slots: entry k starts at slot {@code first + k
 * width}.
 */
public record Region(Buffer buffer, int first, int width) {
  /** The slot at which an entry starts. */
  public int slot(int entry) {
    return first + entry * width;
  }

  /** The region that starts at an entry of this one. */
  public Region from(int entry) {
    return new Region(buffer, slot(entry), width);
  }

  /** A cursor that stands at the given entry in each iteration. */
  public Loop.Cursor at(Loop loop, IntUnaryOperator entryOfIteration) {
    return loop.at(buffer, iteration -> slot(entryOfIteration.applyAsInt(iteration)));
  }

  /** A cursor that stands at entry k in iteration k. */
  public Loop.Cursor each(Loop loop) {
    return at(loop, iteration -> iteration);
  }
}
