package org.bernfem.testkit.internal;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.testkit.internal.Mailboxes.Route;

/** One of the {@link ThreadRanks}. */
final class ThreadRank implements Ranks {
  private static final int COLLECTIVE = 0;

  private final int rank;
  private final int count;
  private final Mailboxes mail;
  private int lastTag = COLLECTIVE;

  ThreadRank(int rank, int count, Mailboxes mail) {
    this.rank = rank;
    this.count = count;
    this.mail = mail;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void max(double[] values) {
    reduce("max", values, Math::max);
  }

  @Override
  public void sum(double[] values) {
    reduce("sum", values, Double::sum);
  }

  private void reduce(String name, double[] values, DoubleBinaryOperator operation) {
    List<byte[]> own = Collections.nCopies(count, bytes(values, 0, values.length));
    List<byte[]> all = allToAll(name + " of " + values.length, own);
    numbers(all.get(0)).get(values);
    for (byte[] message : all.subList(1, count)) {
      DoubleBuffer others = numbers(message);
      for (int k = 0; k < values.length; k++) {
        values[k] = operation.applyAsDouble(values[k], others.get(k));
      }
    }
  }

  @Override
  public List<byte[]> allToAll(List<byte[]> messages) {
    return allToAll("allToAll", messages);
  }

  private List<byte[]> allToAll(String call, List<byte[]> messages) {
    if (messages.size() != count) {
      throw new IllegalArgumentException(messages.size() + " messages for " + count + " ranks");
    }
    for (int other = 0; other < count; other++) {
      mail.send(new Route(rank, other, COLLECTIVE), call, messages.get(other).clone());
    }
    List<byte[]> received = new ArrayList<>();
    for (int other = 0; other < count; other++) {
      received.add(mail.receive(new Route(other, rank, COLLECTIVE), call));
    }
    return received;
  }

  @Override
  public Exchange exchange(List<Peer> peers) {
    return new MailExchange(List.copyOf(peers), ++lastTag);
  }

  private static byte[] bytes(double[] values, int start, int length) {
    byte[] bytes = new byte[Double.BYTES * length];
    numbers(bytes).put(values, start, length);
    return bytes;
  }

  private static DoubleBuffer numbers(byte[] bytes) {
    return ByteBuffer.wrap(bytes).asDoubleBuffer();
  }

  private final class MailExchange implements Exchange {
    private final List<Peer> peers;
    private final int tag;
    private boolean started;

    MailExchange(List<Peer> peers, int tag) {
      this.peers = peers;
      this.tag = tag;
    }

    @Override
    public void start(double[] outgoing) {
      if (started) {
        throw new IllegalStateException("the exchange has started already");
      }
      started = true;
      int start = 0;
      for (Peer peer : peers) {
        byte[] content = bytes(outgoing, start, peer.sendCount());
        mail.send(new Route(rank, peer.rank(), tag), "exchange of " + peer.sendCount(), content);
        start += peer.sendCount();
      }
    }

    @Override
    public void finish(double[] incoming) {
      if (!started) {
        throw new IllegalStateException("the exchange has not started");
      }
      started = false;
      int start = 0;
      for (Peer peer : peers) {
        byte[] content =
            mail.receive(new Route(peer.rank(), rank, tag), "exchange of " + peer.receiveCount());
        numbers(content).get(incoming, start, peer.receiveCount());
        start += peer.receiveCount();
      }
    }
  }
}
