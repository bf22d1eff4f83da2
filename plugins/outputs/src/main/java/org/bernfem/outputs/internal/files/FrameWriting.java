package org.bernfem.outputs.internal.files;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.bernfem.api.output.Snapshot;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.parallel.Workers;
import org.bernfem.api.scheme.Field;

/**
 * Writes an observer's frames one after another: beside the next steps while a GPU takes those, and
 * else at once. Several ranks write at once too, since only one thread may call MPI.
 */
public final class FrameWriting {
  private final Ranks ranks;
  private final Workers workers;
  private CompletableFuture<?> latest = CompletableFuture.completedFuture(true);

  /** The writing of one frame. It must not touch the snapshot. */
  public interface Work {
    void write(Field plotted, Workers threads) throws IOException;
  }

  /** Java's common threads, since the run's own belong to its loop. */
  private record SpareThreads(int count) implements Workers {
    @Override
    public void run(int items, Task task) {
      IntStream.range(0, count)
          .parallel()
          .forEach(worker -> task.run(worker, start(worker, items), start(worker + 1, items)));
    }

    private int start(int worker, int items) {
      return (int) ((long) items * worker / count);
    }
  }

  public FrameWriting(Ranks ranks, Workers workers) {
    this.ranks = ranks;
    this.workers = workers;
  }

  public void start(Snapshot snapshot, Work work) throws IOException {
    await();
    Optional<Field> copy = ranks.count() == 1 ? snapshot.plottedCopy() : Optional.empty();
    if (copy.isEmpty()) {
      work.write(snapshot.plottedField(), workers);
      return;
    }
    latest =
        CompletableFuture.runAsync(
            () -> {
              try {
                work.write(copy.get(), new SpareThreads(workers.count()));
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
            });
  }

  /**
   * Returns once the latest frame is written. If that failed, every call throws, so that no
   * checkpoint counts on the frame.
   */
  public void await() throws IOException {
    try {
      latest.join();
    } catch (CompletionException wrapped) {
      Throwable failure = Objects.requireNonNull(wrapped.getCause());
      if (failure instanceof UncheckedIOException unwritten) {
        throw unwritten.getCause();
      }
      Throwables.throwIfUnchecked(failure);
      throw wrapped;
    }
  }
}
