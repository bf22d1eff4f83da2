package org.bernfem.toolkit.internal.space;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;

/** Keeps the numbers of ghost cells equal to those of their owners. */
public final class Halo {
  private final Ranks ranks;
  private final BatchLayout layout;

  /** For each rank, the owned cells that it has for ghosts, and the ghosts that it owns. */
  private final int[][] sent;

  private final int[][] received;

  /** Collective: each rank tells the owners which of their cells it needs. */
  public Halo(Mesh mesh, BatchLayout layout, Ranks ranks) {
    this.ranks = ranks;
    this.layout = layout;
    received = new int[ranks.count()][];
    Arrays.setAll(
        received,
        rank ->
            IntStream.range(mesh.cellCount(), layout.cellCount())
                .filter(ghost -> mesh.owner(ghost) == rank)
                .toArray());
    List<byte[]> requests = new ArrayList<>();
    for (int[] ghosts : received) {
      ByteBuffer request = ByteBuffer.allocate(ghosts.length * Long.BYTES);
      Arrays.stream(ghosts).forEach(ghost -> request.putLong(mesh.globalIndex(ghost)));
      requests.add(request.array());
    }
    sent =
        ranks.allToAll(requests).stream()
            .map(ByteBuffer::wrap)
            .map(
                request ->
                    IntStream.range(0, request.capacity() / Long.BYTES)
                        .map(
                            k ->
                                Math.toIntExact(
                                    request.getLong(k * Long.BYTES) - mesh.globalIndex(0)))
                        .toArray())
            .toArray(int[][]::new);
  }

  /** A channel for a field with this many components. */
  public Channel forField(int width) {
    return channel(
        cell -> {
          int first = layout.seat(cell, 0, width);
          return IntStream.range(0, layout.element(cell).size() * width)
              .map(k -> first + k * layout.lanes());
        });
  }

  /** A channel for arrays in which each cell has its numbers at these indices. */
  public Channel channel(IntFunction<IntStream> indicesOfCell) {
    IntStream.Builder outgoing = IntStream.builder();
    IntStream.Builder incoming = IntStream.builder();
    List<Ranks.Peer> peers = new ArrayList<>();
    for (int rank = 0; rank < ranks.count(); rank++) {
      int[] out = Arrays.stream(sent[rank]).flatMap(indicesOfCell).toArray();
      int[] in = Arrays.stream(received[rank]).flatMap(indicesOfCell).toArray();
      if (out.length + in.length > 0) {
        peers.add(new Ranks.Peer(rank, out.length, in.length));
        Arrays.stream(out).forEach(outgoing);
        Arrays.stream(in).forEach(incoming);
      }
    }
    return new Channel(
        ranks.exchange(peers), outgoing.build().toArray(), incoming.build().toArray());
  }

  /** One kind of exchange. Its methods are collective. */
  public static final class Channel {
    private final Ranks.Exchange exchange;
    private final int[] sentIndices;
    private final int[] receivedIndices;
    private final double[] outgoing;
    private final double[] incoming;

    private Channel(Ranks.Exchange exchange, int[] sentIndices, int[] receivedIndices) {
      this.exchange = exchange;
      this.sentIndices = sentIndices;
      this.receivedIndices = receivedIndices;
      outgoing = new double[sentIndices.length];
      incoming = new double[receivedIndices.length];
    }

    /** Sends the owned cells' numbers, and returns at once. */
    public void start(double[] array) {
      for (int k = 0; k < outgoing.length; k++) {
        outgoing[k] = array[sentIndices[k]];
      }
      exchange.start(outgoing);
    }

    /** Waits for the ghosts' numbers, and stores them. */
    public void finish(double[] array) {
      exchange.finish(incoming);
      for (int k = 0; k < incoming.length; k++) {
        array[receivedIndices[k]] = incoming[k];
      }
    }

    /** Starts and finishes. */
    public void update(double[] array) {
      start(array);
      finish(array);
    }
  }
}
