package org.bernfem.space.internal.layout;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bernfem.api.kernel.Frame;
import org.bernfem.api.plan.Binding;
import org.bernfem.api.plan.FieldArray;

/**
 * Numbers that plain Java has for each batch. They lie in few arrays, which the processor reads
 * ahead in.
 */
public final class BatchNumbers {
  private final List<FieldArray> pages = new ArrayList<>();

  /** As a {@link Binding} has them. */
  private final long[] starts;

  /**
   * Takes each batch's numbers, by its index.
   *
   * @param areConstant if so, batches with equal numbers, as on a uniform grid, share them
   */
  public BatchNumbers(double[][] numbers, boolean areConstant) {
    starts = new long[numbers.length];
    Map<List<Double>, Long> known = new HashMap<>();
    int end = Frame.MARGIN;
    for (int batch = 0; batch < numbers.length; batch++) {
      if (end + 2L * numbers[batch].length > Frame.MAX_ARRAY_LENGTH) {
        pages.add(new FieldArray(end));
        end = Frame.MARGIN;
      }
      long next = (long) pages.size() * Frame.MAX_ARRAY_LENGTH + end;
      starts[batch] =
          areConstant
              ? known.computeIfAbsent(Doubles.asList(numbers[batch]), absent -> next)
              : next;
      end += starts[batch] == next ? numbers[batch].length : 0;
    }
    pages.add(new FieldArray(end));
    fill(numbers);
  }

  /** Replaces numbers that are not constant by as many others. */
  public void fill(double[][] numbers) {
    for (int batch = 0; batch < numbers.length; batch++) {
      System.arraycopy(
          numbers[batch],
          0,
          pages.get((int) (starts[batch] / Frame.MAX_ARRAY_LENGTH)).edit(),
          (int) (starts[batch] % Frame.MAX_ARRAY_LENGTH),
          numbers[batch].length);
    }
  }

  public Binding binding() {
    return new Binding(
        pages.stream().<Supplier<FieldArray>>map(page -> () -> page).toList(),
        batch -> starts[batch]);
  }
}
