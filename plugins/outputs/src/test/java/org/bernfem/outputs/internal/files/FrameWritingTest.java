package org.bernfem.outputs.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;
import org.bernfem.api.scheme.Survey;
import org.bernfem.toolkit.internal.geometry.CellwiseField;
import org.junit.jupiter.api.Test;

class FrameWritingTest {
  private static final Field LIVE = new CellwiseField(cell -> null, cell -> new double[0][]);
  private static final Field COPY = new CellwiseField(cell -> null, cell -> new double[1][]);
  private static final Snapshot ON_PROCESSOR = new Moment(LIVE, Optional.empty());
  private static final Snapshot ON_GPU = new Moment(LIVE, Optional.of(COPY));

  private record Moment(Field field, Optional<Field> plottedCopy) implements Snapshot {
    @Override
    public double time() {
      return 0;
    }

    @Override
    public long steps() {
      return 0;
    }

    @Override
    public double stepSize() {
      return 0;
    }

    @Override
    public Survey survey() {
      throw new UnsupportedOperationException();
    }
  }

  private record ThreeInTurn() implements Workers {
    @Override
    public int count() {
      return 3;
    }

    @Override
    public void run(int items, Task task) {
      task.run(0, 0, items);
    }
  }

  private final Workers workers = new ThreeInTurn();
  private final FrameWriting writing = new FrameWriting(Ranks.ALONE, workers);
  private final List<Object> seen = new CopyOnWriteArrayList<>();

  @Test
  void theProcessorWritesAtOnceWithTheRunsThreads() throws IOException {
    writing.start(ON_PROCESSOR, (field, threads) -> seen.addAll(List.of(field, threads)));
    assertThat(seen).containsExactly(LIVE, workers);
  }

  @Test
  void aGpuStepsOnWhileItsCopiesAreWrittenInTheirOrder() throws IOException {
    CountDownLatch hasSteppedOn = new CountDownLatch(1);
    writing.start(
        ON_GPU,
        (field, threads) -> {
          seen.add(Uninterruptibles.awaitUninterruptibly(hasSteppedOn, Duration.ofMinutes(1)));
          seen.add(field);
        });
    hasSteppedOn.countDown();
    writing.start(ON_GPU, (field, threads) -> seen.add("second"));
    writing.await();
    assertThat(seen).containsExactly(true, COPY, "second");
  }

  @Test
  void theSpareThreadsTakeEachItemOnce() throws IOException {
    writing.start(
        ON_GPU,
        (field, threads) ->
            threads.run(5, (worker, start, end) -> IntStream.range(start, end).forEach(seen::add)));
    writing.await();
    assertThat(seen).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
  }

  @Test
  void aFrameThatFailedStopsEveryLaterFrameAndCheckpoint() throws IOException {
    IOException full = new IOException("the disk is full");
    writing.start(
        ON_GPU,
        (field, threads) -> {
          throw full;
        });
    assertThatThrownBy(() -> writing.start(ON_GPU, (field, threads) -> seen.add(field)))
        .isSameAs(full);
    assertThatThrownBy(writing::await).isSameAs(full);
    assertThat(seen).isEmpty();
  }
}
