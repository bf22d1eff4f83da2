package org.bernfem.mpi.internal;

import static com.sun.jna.Pointer.nativeValue;

import com.sun.jna.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bernfem.api.parallel.Ranks;

/** The collective operations, all by their non-blocking forms so that {@link Requests} can wait. */
final class MpiRanks implements Ranks {
  private static final int ALL_TO_ALL_TAG = 0;

  /** The standard promises no higher one. */
  private static final int HIGHEST_TAG = 32767;

  private final Abi abi;
  private final int rank;
  private final int count;
  private final Requests requests;

  /** Keeps an exchange's buffers from the garbage collector while MPI uses them. */
  private final List<MpiExchange> underWay = new ArrayList<>();

  private Memory own = new Memory(Long.BYTES);
  private Memory result = new Memory(Long.BYTES);
  private int lastTag;

  MpiRanks(Abi abi, int rank, int count) {
    this.abi = abi;
    this.rank = rank;
    this.count = count;
    requests = new Requests(abi, 2 * count);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int count() {
    return count;
  }

  /** MPI leaves open what becomes of a NaN, so it compares integers of the same order instead. */
  @Override
  public void max(double[] values) {
    reserve(values.length);
    for (int k = 0; k < values.length; k++) {
      own.setLong(offset(k), mirrorNegatives(Double.doubleToLongBits(values[k])));
    }
    requests.complete(
        Mpi.MPI_Iallreduce(
            own, result, values.length, abi.longType(), abi.max(), abi.world(), requests.next()));
    for (int k = 0; k < values.length; k++) {
      values[k] = Double.longBitsToDouble(mirrorNegatives(result.getLong(offset(k))));
    }
  }

  private static long mirrorNegatives(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /** One rank adds and tells the others, since MPI's own may round differently on each. */
  @Override
  public void sum(double[] values) {
    int length = values.length;
    reserve(length);
    own.write(0, values, 0, length);
    long type = abi.doubleType();
    requests.complete(
        Mpi.MPI_Ireduce(own, result, length, type, abi.sum(), 0, abi.world(), requests.next()));
    requests.complete(Mpi.MPI_Ibcast(result, length, type, 0, abi.world(), requests.next()));
    result.read(0, values, 0, length);
  }

  /** Messages go one by one, so their total may exceed the int that MPI counts with. */
  @Override
  public List<byte[]> allToAll(List<byte[]> messages) {
    if (messages.size() != count) {
      throw new IllegalArgumentException(messages.size() + " messages for " + count + " ranks");
    }
    int[] lengths = incomingLengths(messages);
    long sent = messages.stream().mapToLong(message -> message.length).sum() - lengths[rank];
    long awaited = Arrays.stream(lengths).asLongStream().sum() - lengths[rank];
    try (Memory outgoing = new Memory(Math.max(1, sent));
        Memory incoming = new Memory(Math.max(1, awaited))) {
      receive(lengths, incoming);
      send(messages, outgoing);
      requests.await();
      List<byte[]> received = new ArrayList<>();
      long start = 0;
      for (int other = 0; other < count; other++) {
        if (other == rank) {
          received.add(messages.get(rank));
        } else {
          received.add(incoming.getByteArray(start, lengths[other]));
          start += lengths[other];
        }
      }
      return received;
    }
  }

  private int[] incomingLengths(List<byte[]> messages) {
    reserve(count);
    for (int other = 0; other < count; other++) {
      own.setLong(offset(other), messages.get(other).length);
    }
    long type = abi.longType();
    requests.complete(
        Mpi.MPI_Ialltoall(own, 1, type, result, 1, type, abi.world(), requests.next()));
    return Arrays.stream(result.getLongArray(0, count)).mapToInt(Math::toIntExact).toArray();
  }

  private void receive(int[] lengths, Memory buffer) {
    long address = nativeValue(buffer);
    for (int other = 0; other < count; other++) {
      if (other != rank && lengths[other] > 0) {
        requests.receive(address, lengths[other], abi.byteType(), other, ALL_TO_ALL_TAG);
        address += lengths[other];
      }
    }
  }

  private void send(List<byte[]> messages, Memory buffer) {
    long start = 0;
    for (int other = 0; other < count; other++) {
      byte[] message = messages.get(other);
      if (other != rank && message.length > 0) {
        buffer.write(start, message, 0, message.length);
        long address = nativeValue(buffer) + start;
        requests.send(address, message.length, abi.byteType(), other, ALL_TO_ALL_TAG);
        start += message.length;
      }
    }
  }

  @Override
  public Exchange exchange(List<Peer> peers) {
    lastTag = lastTag % HIGHEST_TAG + 1;
    return new MpiExchange(abi, peers, lastTag, underWay);
  }

  void barrier() {
    requests.complete(Mpi.MPI_Ibarrier(abi.world(), requests.next()));
  }

  private void reserve(int numbers) {
    if (own.size() < offset(numbers)) {
      own.close();
      result.close();
      own = new Memory(offset(numbers));
      result = new Memory(offset(numbers));
    }
  }

  private static long offset(int position) {
    return (long) Long.BYTES * position;
  }
}
