package org.bernfem.api.kernel;

import java.util.function.IntUnaryOperator;
import org.bernfem.api.formula.Vec;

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

  /** The given entry's slots, in each iteration. */
  public Vec read(Loop loop, IntUnaryOperator entryOfIteration) {
    return at(loop, entryOfIteration).get(0, width);
  }

  /** The slots of entry k, in iteration k. */
  public Vec read(Loop loop) {
    return each(loop).get(0, width);
  }

  /** The slots of entry 0, in every iteration. */
  public Vec readFirst(Loop loop) {
    return read(loop, iteration -> 0);
  }

  /** A cursor that stays at entry 0. */
  public Loop.Cursor atFirst(Loop loop) {
    return at(loop, iteration -> 0);
  }

  /** Appends a loop that sets the first entries to zero. */
  public void clear(Routine routine, int entries) {
    each(routine.loop("clear", entries)).set(0, Vec.zero(width));
  }
}
