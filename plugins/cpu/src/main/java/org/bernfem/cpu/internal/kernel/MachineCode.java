package org.bernfem.cpu.internal.kernel;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What generated classes extend. It is public because they have class loaders of their own, and a
 * class because calls through an interface cost more.
 */
public abstract class MachineCode {
  /**
   * Runs all iterations.
   *
   * @param arrays the array of each buffer
   * @param offsets where each buffer starts in its array
   * @param table for each iteration, and within it each port, the distance from the start of the
   *     buffer. Backward from the start stands the buffer of each of the kernel's arrays
   * @param start where the first iteration's positions start
   * @param end where the last one's end
   * @param functions the Java functions that the kernel calls
   */
  public abstract void run(
      double[][] arrays,
      int[] offsets,
      int[] table,
      int start,
      int end,
      List<ToDoubleFunction<double[]>> functions);
}
