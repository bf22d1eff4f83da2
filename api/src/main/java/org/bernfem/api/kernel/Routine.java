package org.bernfem.api.kernel;

import java.util.ArrayList;
import java.util.List;
import org.bernfem.api.Unpromised;

/** Loops that run one after another, by one call of {@link Frame#run}. */
public final class Routine {
  private final int index;
  private final List<Loop> loops = new ArrayList<>();

  Routine(int index) {
    this.index = index;
  }

  /**
   * Appends a loop.
   *
   * @param name what it computes, for profiles and dumped source
   */
  public Loop loop(String name, int iterations) {
    if (iterations < 0) {
      throw new IllegalArgumentException(
          "the loop '" + name + "' has " + iterations + " iterations");
    }
    Loop loop = new Loop(name, iterations, "#" + index + "." + loops.size());
    loops.add(loop);
    return loop;
  }

  /** The position among the program's routines. */
  @Unpromised
  public int index() {
    return index;
  }

  @Unpromised
  public List<Loop> loops() {
    return List.copyOf(loops);
  }
}
