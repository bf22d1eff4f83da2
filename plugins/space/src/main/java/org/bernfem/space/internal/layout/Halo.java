package org.bernfem.space.internal.layout;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bernfem.api.mesh.Mesh;
import org.bernfem.api.parallel.Ranks;
import org.bernfem.api.plan.GhostExchange;

/** Keeps the numbers of ghost cells equal to those of their owners. */
public final class Halo {
  private final Ranks ranks;

  /** For each rank, the owned cells that it has for ghosts, and the ghosts that it owns. */
  private final int[][] sent;

  private final int[][] received;

  /** Collective: each rank tells the owners which of their cells it needs. */
  public Halo(Mesh mesh, Ranks ranks) {
    this.ranks = ranks;

    received = new int[ranks.count()][];
    Arrays.setAll(
        received,
        rank ->
            IntStream.range(mesh.cellCount(), mesh.cellCount() + mesh.ghostCount())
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

  /** The exchange for a field with this many components. */
  public GhostExchange forField(BatchLayout layout, int width) {
    return exchange(
        cell -> {
          int first = layout.dof(cell, 0, width);
          return IntStream.range(0, layout.element(cell).size() * width)
              .map(k -> first + k * layout.lanes());
        });
  }

  /** The exchange for arrays in which each cell has its numbers at these indices. */
  public GhostExchange exchange(IntFunction<IntStream> indicesOfCell) {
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
    return new GhostExchange(
        ranks.exchange(peers), outgoing.build().toArray(), incoming.build().toArray());
  }
}
