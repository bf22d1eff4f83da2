package org.bernfem.api.plan;

import java.util.Arrays;
import org.bernfem.api.Unpromised;

/**
 * The range of batches that a {@link Selection} is confined to. It may move between passes, on any
 * device. It starts with all batches.
 */
@Unpromised
public final class Window {
  private int first;
  private int end = Integer.MAX_VALUE;

  /** Moves it to the batches from the first up to, but without, the end. */
  public void move(int newFirst, int newEnd) {
    first = newFirst;
    end = newEnd;
  }

  /** How many batches of an ascending list lie before it. */
  public int startIn(int[] batches) {
    return countBelow(first, batches);
  }

  /** How many lie before it or in it. */
  public int endIn(int[] batches) {
    return countBelow(end, batches);
  }

  private static int countBelow(int limit, int[] batches) {
    int found = Arrays.binarySearch(batches, limit);
    return found >= 0 ? found : -found - 1;
  }
}
