package org.bernfem.api.plan;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bernfem.api.Unpromised;

/**
 * Some of the numbers below a limit, such as the batches of a pass, in the order of their arrival.
 */
@Unpromised
public final class Selection {
  private final int[] members;
  private final boolean[] isMember;
  private final boolean isFixed;
  private final Window window;
  private int size;

  /** An empty selection that plain Java changes between passes, without allocating. */
  public Selection(int limit) {
    members = new int[limit];
    isMember = new boolean[limit];
    isFixed = false;
    window = new Window();
  }

  private Selection(int[] members, Window window) {
    this.window = window;
    this.members = members;
    isMember = new boolean[0];
    isFixed = true;
    size = members.length;
  }

  /** The numbers that pass a test, for good. */
  public static Selection where(int limit, IntPredicate test) {
    return new Selection(IntStream.range(0, limit).filter(test).toArray(), new Window());
  }

  public static Selection all(int limit) {
    return where(limit, index -> true);
  }

  /** This fixed selection, of which a pass takes only what lies in a window. */
  public Selection within(Window range) {
    return new Selection(members, range);
  }

  public Window window() {
    return window;
  }

  /** The first position that a pass takes. */
  public int start() {
    return isFixed ? window.startIn(members) : 0;
  }

  /** The position after the last. */
  public int end() {
    return isFixed ? window.endIn(members) : size;
  }

  public boolean isFixed() {
    return isFixed;
  }

  /** Adds a number, and tells whether it is new. */
  public boolean add(int index) {
    if (isMember[index]) {
      return false;
    }
    isMember[index] = true;
    members[size++] = index;
    return true;
  }

  /** Whether a selection that is not fixed has a number. */
  public boolean contains(int index) {
    return isMember[index];
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    return members[position];
  }

  public void clear() {
    for (int position = 0; position < size; position++) {
      isMember[members[position]] = false;
    }
    size = 0;
  }
}
