package org.bernfem.toolkit.internal.space;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.bernfem.api.kernel.Buffer;
import org.bernfem.api.kernel.Frame;

/**
 * Constant numbers for each batch. They lie in a few large arrays, which the processor reads ahead
 * in, and batches with equal numbers, as on a uniform grid, share them.
 */
public final class BatchNumbers {
  private static final int PAGE_LENGTH = 1 << 20;

  private final double[][] pages;
  private final int[] offsets;

  /** Takes each batch's numbers, by its index. */
  public BatchNumbers(double[][] numbers) {
    pages = new double[numbers.length][];
    offsets = new int[numbers.length];
    Map<DoubleBuffer, Integer> firstBatches = new HashMap<>();
    int[] owners = new int[numbers.length];
    long remaining = 0;
    for (int batch = 0; batch < numbers.length; batch++) {
      owners[batch] =
          Objects.requireNonNullElse(
              firstBatches.putIfAbsent(DoubleBuffer.wrap(numbers[batch]), batch), batch);
      remaining += owners[batch] == batch ? numbers[batch].length : 0;
    }
    double[] page = {};
    int end = 0;
    for (int batch = 0; batch < numbers.length; batch++) {
      int length = numbers[batch].length;
      if (owners[batch] != batch) {
        pages[batch] = pages[owners[batch]];
        offsets[batch] = offsets[owners[batch]];
        continue;
      }
      if (end + length > page.length) {
        end = Frame.MARGIN;
        page = new double[end + (int) Math.min(remaining, Math.max(length, PAGE_LENGTH))];
      }
      System.arraycopy(numbers[batch], 0, page, end, length);
      pages[batch] = page;
      offsets[batch] = end;
      end += length;
      remaining -= length;
    }
  }

  /** Lets a buffer show a batch's numbers. */
  public void bind(Frame frame, Buffer buffer, Batch batch) {
    frame.bind(buffer, pages[batch.index()], offsets[batch.index()]);
  }
}
