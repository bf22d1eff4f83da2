package org.bernfem.core.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.bernfem.api.InputException;
import org.bernfem.api.parallel.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadTeamTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void doesEveryItemOnceInEveryRound(int threads) {
    try (ThreadTeam team = new ThreadTeam(threads)) {
      for (int items = 0; items < 300; items++) {
        AtomicIntegerArray visits = new AtomicIntegerArray(items);
        team.run(
            items,
            (worker, start, end) -> IntStream.range(start, end).forEach(visits::incrementAndGet));
        assertThat(IntStream.range(0, items).filter(item -> visits.get(item) != 1)).isEmpty();
      }
    }
  }

  @Test
  void passesOnAFailureAndGoesOn() {
    try (ThreadTeam team = new ThreadTeam(3)) {
      Workers.Task failing =
          (worker, start, end) -> {
            if (end == 100) {
              throw new InputException("the last item");
            }
          };
      assertThatThrownBy(() -> team.run(100, failing)).hasMessage("the last item");

      AtomicInteger done = new AtomicInteger();
      team.run(100, (worker, start, end) -> done.addAndGet(end - start));
      assertThat(done).hasValue(100);
    }
  }
}
