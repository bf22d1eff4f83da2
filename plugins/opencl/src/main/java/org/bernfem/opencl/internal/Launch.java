package org.bernfem.opencl.internal;

import java.util.Objects;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/** A kernel and its arguments. Setting one is slow, so only those that have changed are set. */
final class Launch {
  private final Connection connection;
  private final cl_kernel kernel;
  private final int groupSize;
  private Object[] set = {};

  Launch(Connection connection, cl_kernel kernel, int groupSize) {
    this.connection = connection;
    this.kernel = kernel;
    this.groupSize = groupSize;
  }

  /** Queues a thread for each of some items. */
  void overItems(int items, Object... arguments) {
    overGroups((items + groupSize - 1) / groupSize, arguments);
  }

  /**
   * Queues work groups. An argument is memory, an int, a double, or an array of doubles that is
   * passed by value.
   */
  void overGroups(int groups, Object... arguments) {
    if (groups == 0) {
      return;
    }
    connection.call(
        () -> {
          for (int k = 0; k < arguments.length; k++) {
            if (k >= set.length || !Objects.deepEquals(set[k], arguments[k])) {
              set(k, arguments[k]);
            }
          }
          set = arguments.clone();
          return CL.clEnqueueNDRangeKernel(
              connection.queue(),
              kernel,
              1,
              null,
              new long[] {(long) groups * groupSize},
              new long[] {groupSize},
              0,
              null,
              null);
        });
  }

  private void set(int index, Object argument) {
    if (argument instanceof cl_mem memory) {
      CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(memory));
    } else if (argument instanceof Integer number) {
      CL.clSetKernelArg(kernel, index, Sizeof.cl_int, Pointer.to(new int[] {number}));
    } else {
      double[] numbers =
          argument instanceof Double number ? new double[] {number} : (double[]) argument;
      CL.clSetKernelArg(
          kernel, index, (long) Sizeof.cl_double * numbers.length, Pointer.to(numbers));
    }
  }
}
