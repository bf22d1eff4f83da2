package org.bernfem.api.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FieldArrayTest {
  private static final int THREADS = 4;

  /** So long that the threads meet while the first one allocates or copies. */
  private static final int LENGTH = 1 << 21;

  @Test
  void threadsThatFillANewFieldLoseNoNumber() throws Exception {
    for (int repeat = 0; repeat < 20; repeat++) {
      FieldArray field = new FieldArray(LENGTH);
      addOneOnEachThread(field);
      assertThat(Arrays.copyOf(field.read(), THREADS)).containsOnly(1);
    }
  }

  @Test
  void threadsThatEditADevicesFieldCopyItOnce() throws Exception {
    AtomicInteger downloads = new AtomicInteger();
    FieldArray.DeviceMemory sevens =
        new FieldArray.DeviceMemory() {
          @Override
          public void upload(double[] numbers) {}

          @Override
          public void download(double[] numbers) {
            downloads.incrementAndGet();
            Arrays.fill(numbers, 7);
          }
        };
    FieldArray field = new FieldArray(LENGTH);
    for (int repeat = 1; repeat <= 20; repeat++) {
      assertThat(field.onDevice(length -> sevens, /* writes= */ true)).isSameAs(sevens);
      addOneOnEachThread(field);
      assertThat(Arrays.copyOf(field.read(), THREADS)).containsOnly(8);
      assertThat(downloads).hasValue(repeat);
    }
  }

  private static void addOneOnEachThread(FieldArray field) throws Exception {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    Callable<Double> adding =
        () -> {
          int index = start.await();
          return ++field.edit()[index];
        };
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<Double>> sums = threads.invokeAll(Collections.nCopies(THREADS, adding));
      for (Future<Double> sum : sums) {
        sum.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
