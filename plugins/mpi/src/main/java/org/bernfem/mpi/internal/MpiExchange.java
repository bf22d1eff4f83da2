package org.bernfem.mpi.internal;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.List;
import org.bernfem.api.parallel.Ranks;

/** An exchange through buffers off the heap, where the garbage collector cannot move them. */
final class MpiExchange implements Ranks.Exchange {
  private final Abi abi;
  private final Ranks.Peer[] peers;
  private final int tag;
  private final List<MpiExchange> underWay;
  private final int sendCount;
  private final int receiveCount;
  private final Memory sendBuffer;
  private final Memory receiveBuffer;
  private final Requests requests;

  /** The exchange is in the list {@code underWay} between its start and its finish. */
  MpiExchange(Abi abi, List<Ranks.Peer> peers, int tag, List<MpiExchange> underWay) {
    this.abi = abi;
    this.peers = peers.toArray(Ranks.Peer[]::new);
    this.tag = tag;
    this.underWay = underWay;
    sendCount = peers.stream().mapToInt(Ranks.Peer::sendCount).reduce(0, Math::addExact);
    receiveCount = peers.stream().mapToInt(Ranks.Peer::receiveCount).reduce(0, Math::addExact);
    sendBuffer = new Memory(bytes(Math.max(1, sendCount)));
    receiveBuffer = new Memory(bytes(Math.max(1, receiveCount)));
    requests = new Requests(abi, 2 * peers.size());
  }

  @Override
  public void start(double[] outgoing) {
    if (underWay.contains(this)) {
      throw new IllegalStateException("the exchange has started already");
    }
    sendBuffer.write(0, outgoing, 0, sendCount);
    underWay.add(this);
    long address = Pointer.nativeValue(receiveBuffer);
    for (Ranks.Peer peer : peers) {
      requests.receive(address, peer.receiveCount(), abi.doubleType(), peer.rank(), tag);
      address += bytes(peer.receiveCount());
    }
    address = Pointer.nativeValue(sendBuffer);
    for (Ranks.Peer peer : peers) {
      requests.send(address, peer.sendCount(), abi.doubleType(), peer.rank(), tag);
      address += bytes(peer.sendCount());
    }
  }

  @Override
  public void finish(double[] incoming) {
    if (!underWay.contains(this)) {
      throw new IllegalStateException("the exchange has not started");
    }
    requests.await();
    underWay.remove(this);
    receiveBuffer.read(0, incoming, 0, receiveCount);
  }

  private static long bytes(int numbers) {
    return (long) Double.BYTES * numbers;
  }
}
