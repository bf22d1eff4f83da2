package org.bernfem.mpi.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.testkit.internal.ThreadRanks;
import org.junit.jupiter.api.Test;

/** The stand-in for MPI keeps the same contract, and fails where MPI would hang. */
class ThreadRanksTest {
  @Test
  void keepTheContract() {
    ThreadRanks.run(4, RanksContract::check);
  }

  @Test
  void throwTheCauseAndNotItsConsequences() {
    Function<Ranks, Integer> oneFails =
        ranks -> {
          int quotient = 1 / (ranks.rank() - 2);
          ranks.max(new double[1]);
          return quotient;
        };
    assertThatThrownBy(() -> ThreadRanks.call(3, oneFails)).isInstanceOf(ArithmeticException.class);
  }

  @Test
  void refuseCallsThatDoNotMatch() {
    assertThatThrownBy(() -> ThreadRanks.run(2, ranks -> ranks.sum(new double[ranks.rank()])))
        .hasMessageContaining("rank 0 is in sum of 0, but rank 1 called sum of 1");
  }

  @Test
  void endADeadlock() {
    Function<Ranks, Ranks> crossed =
        ranks -> {
          List<Ranks.Peer> peers = List.of(new Ranks.Peer(1 - ranks.rank(), 0, 0));
          Ranks.Exchange own =
              List.of(ranks.exchange(peers), ranks.exchange(peers)).get(ranks.rank());
          own.start(new double[0]);
          own.finish(new double[0]);
          return ranks;
        };
    assertThatThrownBy(() -> ThreadRanks.call(2, Duration.ofMillis(100), crossed))
        .hasMessageContaining("did not end");
  }
}
