package org.bernfem.mpi.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bernfem.api.parallel.Ranks;

/** What any {@link Ranks} of two or more must do. Each rank runs it. */
final class RanksContract {
  private RanksContract() {}

  static void check(Ranks ranks) {
    maxKeepsNaNAndSigns(ranks);
    sumHasTheSameBitsEverywhere(ranks);
    allToAllCarriesEmptyAndLargeMessages(ranks);
    exchangesDoNotMix(ranks);
  }

  private static void maxKeepsNaNAndSigns(Ranks ranks) {
    int rank = ranks.rank();
    double negativeNaN = Double.longBitsToDouble(-1);
    double lowest = Double.NEGATIVE_INFINITY;
    for (int odd = 0; odd < ranks.count(); odd++) {
      double[] values = {
        rank, -1.5 - rank, rank == odd ? negativeNaN : -lowest, rank == odd ? -3 : lowest, lowest
      };
      ranks.max(values);
      assertThat(values).isEqualTo(new double[] {ranks.count() - 1, -1.5, Double.NaN, -3, lowest});
    }
    ranks.max(new double[0]);
  }

  private static void sumHasTheSameBitsEverywhere(Ranks ranks) {
    for (int length : new int[] {0, 3, 50_000}) {
      double[] values = new Random(ranks.rank()).doubles(length).toArray();
      ranks.sum(values);
      double[] expected = new double[length];
      for (int rank = 0; rank < ranks.count(); rank++) {
        Random random = new Random(rank);
        Arrays.setAll(expected, k -> expected[k] + random.nextDouble());
      }
      assertThat(
              IntStream.range(0, length).filter(k -> !(Math.abs(values[k] - expected[k]) < 1e-14)))
          .isEmpty();
      ByteBuffer bits = ByteBuffer.allocate(Double.BYTES * length);
      bits.asDoubleBuffer().put(values);
      assertThat(ranks.allToAll(Collections.nCopies(ranks.count(), bits.array())))
          .allMatch(others -> Arrays.equals(others, bits.array()));
    }
  }

  private static void allToAllCarriesEmptyAndLargeMessages(Ranks ranks) {
    List<byte[]> received =
        ranks.allToAll(
            IntStream.range(0, ranks.count()).mapToObj(to -> message(ranks.rank(), to)).toList());
    for (int from = 0; from < ranks.count(); from++) {
      assertThat(Arrays.mismatch(received.get(from), message(from, ranks.rank()))).isNegative();
    }
  }

  private static byte[] message(int from, int to) {
    byte[] message = new byte[from == 1 && to == 0 ? 30_000_000 : (from + 2 * to) % 3 * 70_001];
    new Random(100L * from + to).nextBytes(message);
    return message;
  }

  /** Ranks start and finish two exchanges in different orders, with a reduction in between. */
  private static void exchangesDoNotMix(Ranks ranks) {
    int rank = ranks.rank();
    int[] others = IntStream.range(0, ranks.count()).filter(other -> other != rank).toArray();
    List<Ranks.Peer> peers =
        Arrays.stream(others)
            .mapToObj(other -> new Ranks.Peer(other, length(rank, other), length(other, rank)))
            .toList();
    List<Ranks.Exchange> exchanges = List.of(ranks.exchange(peers), ranks.exchange(peers));
    for (int round = 0; round < 4; round += 2) {
      for (int which : new int[] {rank % 2, 1 - rank % 2}) {
        int salt = round + which;
        double[] outgoing =
            Arrays.stream(others).boxed().flatMapToDouble(to -> halo(rank, to, salt)).toArray();
        exchanges.get(which).start(outgoing);
        Arrays.fill(outgoing, Double.NaN);
      }
      ranks.max(new double[1]);
      for (int which = 1; which >= 0; which--) {
        int salt = round + which;
        double[] expected =
            Arrays.stream(others).boxed().flatMapToDouble(from -> halo(from, rank, salt)).toArray();
        double[] incoming = new double[expected.length];
        exchanges.get(which).finish(incoming);
        assertThat(Arrays.mismatch(incoming, expected)).isNegative();
      }
    }
    Ranks.Exchange lonely = ranks.exchange(List.of());
    lonely.start(new double[0]);
    lonely.finish(new double[0]);
  }

  private static int length(int from, int to) {
    return new int[] {0, 7, 40_000}[(2 * from + to) % 3];
  }

  private static DoubleStream halo(int from, int to, int salt) {
    return new Random(100L * from + 10L * to + salt).doubles(length(from, to));
  }
}
